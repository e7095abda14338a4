import { formatPrefix, parsePrefix } from '@irdb/addresses';
import { unwrap, type IrdbClient, type Schemas } from '@irdb/client';
import { CommandError } from '@irdb/terminal';
import type { Command } from 'commander';
import { byId, listAll } from '../connection/collections.js';
import { connectAsAdmin } from '../connection/connect.js';
import { prefixArgument } from '../terminal/arguments.js';
import { printing, type Result } from '../terminal/output.js';
import { counted, formatTime, table } from '../terminal/text.js';

type Protected = Schemas['ProtectedAddress'];

export const PROTECTED_COLUMNS = {
  cidr: (each: Protected): string => each.cidr,
  expires: (each: Protected): string => (each.removed_at ? 'removed' : formatTime(each.expires_at)),
  reason: (each: Protected): string => each.reason,
};

export function addProtectedCommands(program: Command): void {
  const group = program
    .command('protected')
    .description("keep reports and feeds from listing IRDB's hosts, proxies and operators");

  group.command('list').description('show the protected addresses, and why').action(printing(list));
  group
    .command('remove')
    .description('stop protecting an address, even if it is seen again')
    .addArgument(prefixArgument('cidr'))
    .action(printing(remove));
  group
    .command('restore')
    .description('protect a removed address again')
    .addArgument(prefixArgument('cidr'))
    .action(printing(restore));
  group
    .command('on')
    .description('let only a manual block list them')
    .action(printing(() => switchTo(true)));
  group
    .command('off')
    .description('treat them like any other address')
    .action(printing(() => switchTo(false)));
}

async function list(): Promise<Result> {
  const client = await connectAsAdmin();
  const [protection, addresses] = await Promise.all([
    unwrap(client.GET('/api/v1/admin/protection')),
    listAll(client, 'protected-addresses', { include_removed: true }),
  ]);
  const { cidr, ...rest } = PROTECTED_COLUMNS;
  return {
    json: { ...protection, addresses },
    lines: table(addresses, { cidr, listed: ({ listed }) => (listed ? 'yes' : 'no'), ...rest }),
    notes: [
      ...(protection.enabled
        ? []
        : ['warning: protection is off. To switch it on, run `irdb protected on`.']),
      ...protection.skipped_proxies.map(
        (proxy) => `warning: ${proxy} in TRUSTED_PROXIES is not protected: it is too wide, or one too many.`,
      ),
    ],
  };
}

async function remove(cidr: string): Promise<Result> {
  const client = await connectAsAdmin();
  const { exact, wider } = await find(client, cidr, 'protected');
  for (const each of exact) await unwrap(client.DELETE('/api/v1/admin/protected-addresses/{id}', byId(each)));
  return {
    json: exact,
    lines: exact.map((each) => `Removed ${each.cidr}, which is ${each.reason}.`),
    notes: wider.map((each) => `warning: ${cidr} is still protected, as part of ${each.cidr}.`),
  };
}

async function restore(cidr: string): Promise<Result> {
  const client = await connectAsAdmin();
  const restored: Protected[] = [];
  for (const each of (await find(client, cidr, 'removed')).exact) {
    restored.push(await unwrap(client.POST('/api/v1/admin/protected-addresses/{id}/restore', byId(each))));
  }
  return { json: restored, lines: restored.map((each) => `Restored ${each.cidr}, which is ${each.reason}.`) };
}

async function switchTo(enabled: boolean): Promise<Result> {
  const client = await connectAsAdmin();
  const protection = await unwrap(client.PUT('/api/v1/admin/protection', { body: { enabled } }));
  const all = counted(protection.addresses, 'address', 'addresses');
  return {
    json: protection,
    lines: [`Protection is ${enabled ? 'on' : 'off'} for ${all}. Listed now: ${protection.listed}.`],
  };
}

/** An address can be protected for several reasons, and the commands act on all of them. Fails if it has none. */
async function find(
  client: IrdbClient,
  cidr: string,
  state: 'protected' | 'removed',
): Promise<{ exact: Protected[]; wider: Protected[] }> {
  const sought = parsePrefix(cidr);
  const overlapping = await listAll(client, 'protected-addresses', { q: cidr, include_removed: true });
  const matches = overlapping.filter((each) => (each.removed_at ? 'removed' : 'protected') === state);
  const exact = matches.filter((each) => each.cidr === (sought && formatPrefix(sought)));
  const wider = matches.filter((each) => (parsePrefix(each.cidr)?.length ?? 0) < (sought?.length ?? 0));
  if (exact.length > 0) return { exact, wider };
  const hint = wider[0] ? `It lies in ${wider[0].cidr}.` : 'See `irdb protected list`.';
  throw new CommandError('failed', `There is no ${state} address that is exactly ${cidr}. ${hint}`);
}
