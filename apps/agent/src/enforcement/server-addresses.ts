import { lookup } from 'node:dns/promises';
import { comparePrefixes, parseAddress, type Prefix } from '@irdb/addresses';

/** The addresses that a URL leads to now, or nothing if its name cannot be resolved. */
export async function addressesOf(url: string): Promise<Prefix[] | undefined> {
  const name = new URL(url).hostname.replace(/^\[|\]$/g, '');
  const found = await lookup(name, { all: true }).catch(() => undefined);
  // Resolvers rotate their answers, which is no change.
  return found?.flatMap(({ address }) => parseAddress(address) ?? []).sort(comparePrefixes);
}
