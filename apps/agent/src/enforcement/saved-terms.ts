import { readFile } from 'node:fs/promises';
import { formatPrefix, PrefixList, type Prefix } from '@irdb/addresses';
import type { Ban, Mode } from '../firewall/firewall.js';
import { writeWhole } from '../host/write-whole.js';
import { entryOf } from '../list/held-list.js';

/** What IRDB has last told this host. */
export interface Orders {
  readonly mode: Mode;
  /** All that this host may not ban by itself. Until it has seen that, it bans nobody. */
  readonly allowlist: { readonly etag: string; readonly entries: PrefixList } | undefined;
}

export interface SavedTerms extends Orders {
  /** Where IRDB's name led. A resolver may not answer yet when the firewall is set up. */
  readonly serverAddresses: readonly Prefix[];
  readonly bans: readonly Ban[];
}

/** The file. A later release may add fields, and must keep these. */
interface Stored {
  readonly mode: unknown;
  readonly allowlist?: { readonly etag: string; readonly entries: readonly string[] };
  readonly server_addresses: readonly string[];
  readonly bans: readonly { readonly prefix: string; readonly until: number }[];
}

export function isMode(value: unknown): value is Mode {
  return value === 'enforce' || value === 'observe';
}

/** Throws if there is no such file, or if it is damaged. */
export async function readTerms(path: string): Promise<SavedTerms> {
  const { mode, allowlist, server_addresses, bans } = JSON.parse(await readFile(path, 'utf8')) as Stored;
  if (!isMode(mode) || ![server_addresses, bans].every(Array.isArray)) throw new Error('it lacks a field');
  return {
    mode,
    allowlist: allowlist && {
      etag: allowlist.etag,
      entries: PrefixList.from(allowlist.entries.map(entryOf)),
    },
    serverAddresses: server_addresses.map(entryOf),
    bans: bans.map(({ prefix, until }) => ({ prefix: entryOf(prefix), until })),
  };
}

export function writeTerms(
  path: string,
  { mode, allowlist, serverAddresses, bans }: SavedTerms,
): Promise<void> {
  const stored: Stored = {
    mode,
    ...(allowlist && {
      allowlist: { etag: allowlist.etag, entries: [...allowlist.entries].map(formatPrefix) },
    }),
    server_addresses: serverAddresses.map(formatPrefix),
    bans: bans.map(({ prefix, until }) => ({ prefix: formatPrefix(prefix), until })),
  };
  return writeWhole(path, `${JSON.stringify(stored)}\n`);
}
