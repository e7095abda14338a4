import { isTooWide, parsePrefix } from '@irdb/addresses';
import { unwrap, type IrdbClient, type Schemas } from '@irdb/client';
import { CommandError } from '@irdb/terminal';
import { Option, type Command } from 'commander';
import { byId } from '../connection/collections.js';
import { connectAsAdmin } from '../connection/connect.js';
import { expiresOption, expiryOf, prefixArgument } from '../terminal/arguments.js';
import { printing, type Result } from '../terminal/output.js';
import { formatTime } from '../terminal/text.js';
import { warnIfListed, warnIfUnlisted } from './describe-verdicts.js';
import { detailOf } from './ip-detail.js';
import { addProtectedCommands } from './protected.js';

type Entry = Schemas['Entry'];

interface EntryOptions {
  readonly reason?: string;
  readonly expires?: string;
  readonly force?: true;
  readonly remove?: true;
}

const KINDS = [
  {
    command: 'block',
    description: 'list an address or a network under every policy',
    collection: 'blocks',
    noun: 'manual block',
    done: 'Blocked',
  },
  {
    command: 'allow',
    description: 'keep an address or a network off every list',
    collection: 'allowlist',
    noun: 'allowlist entry',
    done: 'Allowed',
  },
] as const;

type Kind = (typeof KINDS)[number];

export const ENTRY_COLUMNS = {
  cidr: (entry: Entry): string => entry.cidr,
  expires: (entry: Entry): string => formatTime(entry.expires_at),
  reason: (entry: Entry): string => entry.reason,
};

export function addEntryCommands(program: Command): void {
  for (const kind of KINDS) {
    program
      .command(kind.command)
      .description(kind.description)
      .addArgument(prefixArgument('cidr'))
      .option('--reason <text>', 'why, for whoever comes across it')
      .addOption(expiresOption())
      .option('--force', 'change an existing entry, or take more than a /8 (IPv4) or a /16 (IPv6)')
      .addOption(new Option('--remove', `remove the ${kind.noun} instead`).conflicts(['reason', 'expires']))
      .action(
        printing((cidr: string, options: EntryOptions) =>
          (options.remove ? remove : add)(kind, cidr, options),
        ),
      );
  }
  addProtectedCommands(program);
}

async function add(kind: Kind, cidr: string, { reason, expires, force }: EntryOptions): Promise<Result> {
  const prefix = parsePrefix(cidr);
  // The API guards only blocks. A slip on the allowlist is as bad: it empties every list.
  if (prefix && isTooWide(prefix) && !force) {
    throw new CommandError(
      'usage',
      `${cidr} is wider than /8 (IPv4) or /16 (IPv6). Add --force to ${kind.command} it anyway.`,
    );
  }
  const client = await connectAsAdmin();
  const { exact } = await entriesAround(client, kind, cidr);
  if (exact && !force) {
    throw new CommandError(
      'failed',
      `The ${kind.noun} for ${exact.cidr} exists already, ${term(exact)}. Add --force to change it.`,
    );
  }

  const fields = { reason, expires_at: expiryOf(expires) };
  const body = { ...fields, cidr, reason: reason ?? 'Added with the irdb command' };
  const entry: Schemas['CreatedEntry'] = await unwrap(
    exact
      ? client.PATCH(`/api/v1/admin/${kind.collection}/{id}`, { ...byId(exact), body: fields })
      : kind.collection === 'blocks'
        ? client.POST('/api/v1/admin/blocks', { body: { ...body, force } })
        : client.POST('/api/v1/admin/allowlist', { body }),
  );
  const origin = entry.normalized_from ? ` (normalised from ${entry.normalized_from})` : '';
  return {
    json: entry,
    lines: [`${kind.done} ${entry.cidr}${origin} ${term(entry)}.`],
    notes: kind.collection === 'blocks' ? warnIfUnlisted(await detailOf(client, cidr)) : [],
  };
}

async function remove(kind: Kind, cidr: string): Promise<Result> {
  const client = await connectAsAdmin();
  const { exact, wider } = await entriesAround(client, kind, cidr);
  if (!exact) {
    const hint = wider ? `It lies in the one for ${wider.cidr}.` : `See \`irdb why ${cidr}\`.`;
    throw new CommandError('failed', `There is no ${kind.noun} for exactly ${cidr}. ${hint}`);
  }
  await unwrap(client.DELETE(`/api/v1/admin/${kind.collection}/{id}`, byId(exact)));

  const stillAllowed = wider ? [`warning: ${exact.cidr} is still allowed, as part of ${wider.cidr}.`] : [];
  return {
    json: exact,
    lines: [`Removed the ${kind.noun} for ${exact.cidr}.`],
    notes: kind.collection === 'blocks' ? warnIfListed(await detailOf(client, cidr)) : stillAllowed,
  };
}

async function entriesAround(
  client: IrdbClient,
  kind: Kind,
  cidr: string,
): Promise<{ exact?: Entry; wider?: Entry }> {
  const { ip, [kind.collection]: entries } = await detailOf(client, cidr);
  return {
    exact: entries.find((entry) => entry.cidr === ip),
    wider: entries.find((entry) => entry.cidr !== ip),
  };
}

function term({ expires_at: expiresAt }: Entry): string {
  return expiresAt ? `until ${formatTime(expiresAt)}` : 'with no expiry';
}
