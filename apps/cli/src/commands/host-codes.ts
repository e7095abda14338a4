import { unwrap } from '@irdb/client';
import { CommandError } from '@irdb/terminal';
import type { Command } from 'commander';
import { byId, find, listAll } from '../connection/collections.js';
import { connectAsAdmin } from '../connection/connect.js';
import { parseNumber, parseTime } from '../terminal/arguments.js';
import { printing, type Result } from '../terminal/output.js';
import { counted, formatTime, table } from '../terminal/text.js';

interface AddOptions {
  readonly policy?: string;
  readonly uses?: number;
  readonly expires?: string;
  readonly observe?: true;
  readonly hostUrl?: string;
}

export function addHostCodeCommands(hosts: Command): void {
  hosts
    .command('add')
    .description('print the line that protects a host when it is run there as root')
    .option('--policy <policy>', 'its name or id (default: moderate)')
    .option('--uses <number>', 'how many hosts may join with the line (default: 1)', parseNumber)
    .option('--expires <when>', 'after a duration (2h, 7d), or at an ISO time (default: 1h)', (text) =>
      parseTime(text, 1),
    )
    .option('--observe', 'count what would be dropped, and drop nothing')
    .option('--host-url <url>', "where hosts reach IRDB (default: the server's IRDB_PUBLIC_URL)")
    .action(printing(add));

  const codes = hosts.command('codes').description('manage the codes in those lines');
  codes.command('list').description('show the codes that can still be used').action(printing(list));
  codes
    .command('withdraw')
    .alias('remove')
    .description('withdraw a code; the hosts that joined with it stay')
    .argument('<id>')
    .action(printing(withdraw));
}

async function add({ policy, uses, expires, observe, hostUrl: url }: AddOptions): Promise<Result> {
  const client = await connectAsAdmin();
  const policyId = policy === undefined ? undefined : (await find(client, 'policies', policy)).id;
  const mode = observe && ('observe' as const);
  const body = { policy_id: policyId, uses, expires_at: expires, mode, url };
  const issued = await unwrap(client.POST('/api/v1/admin/host-codes', { body }));
  return {
    json: issued,
    lines: [issued.command],
    notes: [
      `Run this line as root on ${issued.uses === 1 ? 'the host' : `up to ${counted(issued.uses, 'host')}`} ` +
        `before ${formatTime(issued.expires_at)}. It is not shown again.`,
      ...issued.warnings.map((warning) => `warning: ${warning}`),
    ],
  };
}

async function list(): Promise<Result> {
  const client = await connectAsAdmin();
  const [codes, policies] = await Promise.all([listAll(client, 'host-codes'), listAll(client, 'policies')]);
  const lines = table(codes, {
    id: (code) => code.id,
    used: (code) => `${code.used} of ${code.uses}`,
    expires: (code) => formatTime(code.expires_at),
    mode: (code) => code.mode,
    policy: (code) => policies.find(({ id }) => id === code.policy_id)?.name ?? '-',
  });
  return { json: codes, lines };
}

async function withdraw(id: string): Promise<Result> {
  const client = await connectAsAdmin();
  const code = (await listAll(client, 'host-codes')).find((each) => String(each.id) === id);
  // What was typed is not quoted, since it may be the code itself.
  if (!code) throw new CommandError('failed', 'No usable code has this id. See `irdb hosts codes list`.');
  await unwrap(client.DELETE('/api/v1/admin/host-codes/{id}', byId(code)));
  return { json: code, lines: [`Withdrew the code with id ${code.id}.`] };
}
