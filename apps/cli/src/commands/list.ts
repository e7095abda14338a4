import { unwrap, type operations } from '@irdb/client';
import { CommandError } from '@irdb/terminal';
import { Option, type Command } from 'commander';
import { find } from '../connection/collections.js';
import { adminClient, clientFor, kindOf, LONG_TIMEOUT_SECONDS } from '../connection/connect.js';
import { findTarget } from '../connection/target.js';
import { wantsJson } from '../terminal/output.js';

export const DEFAULT_POLICY = 'moderate';

type ListQuery = NonNullable<operations['pullBlocklist']['parameters']['query']>;

export function addListCommand(program: Command): void {
  program
    .command('list')
    .description('print a blocklist, exactly as a firewall gets it')
    .option('--policy <policy>', `its name or id (default: the consumer token's, or else ${DEFAULT_POLICY})`)
    .addOption(
      new Option('--format <format>', 'text unless given').choices(['text', 'json', 'commented', 'mikrotik']),
    )
    .addOption(new Option('--family <family>', 'only IPv4 or only IPv6').choices(['4', '6']))
    .option('--aggregate', 'merge neighbours into the fewest prefixes')
    .action(async ({ policy, ...query }: ListQuery & { policy?: string }, command: Command) => {
      if (wantsJson(command) && (query.format ??= 'json') !== 'json') {
        throw new CommandError(
          'usage',
          `--json and --format ${query.format} contradict each other. Give one.`,
        );
      }
      // Not neutralised: a list holds only addresses and names, which can have no control characters.
      process.stdout.write((await pull(policy, query)) ?? '');
    });
}

/** The client gives no data for an empty list. */
async function pull(policy: string | undefined, query: ListQuery): Promise<string | undefined> {
  const target = await findTarget();
  if (kindOf(target.token) === 'consumer') {
    if (policy !== undefined) {
      throw new CommandError(
        'usage',
        "A consumer token gets only its consumer's list. Drop --policy, or use an admin token.",
      );
    }
    const consumer = clientFor(target, LONG_TIMEOUT_SECONDS);
    return unwrap(consumer.GET('/api/v1/blocklist', { params: { query }, parseAs: 'text' }));
  }
  const { id } = await find(adminClient(target), 'policies', policy ?? DEFAULT_POLICY);
  const admin = adminClient(target, LONG_TIMEOUT_SECONDS);
  return unwrap(
    admin.GET('/api/v1/admin/policies/{id}/list', { params: { path: { id }, query }, parseAs: 'text' }),
  );
}
