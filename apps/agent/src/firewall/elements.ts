/** What both firewalls put into their sets. */
import { formatPrefix, type Family, type Prefix } from '@irdb/addresses';
import type { Ban, Change } from './firewall.js';

/** ipset takes no longer timeout. It is nearly 25 days. */
const LONGEST_BAN_SECONDS = 2_147_483;

/**
 * Every set holds its family's canary, an address that no packet can come from. Asking for it tells a set that was
 * flushed from one that was not, without reading the set.
 */
export const CANARY: Readonly<Record<Family, string>> = {
  4: '255.255.255.255',
  6: 'ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff',
};

export interface Element {
  readonly prefix: Prefix;
  /** After so many the kernel takes it out. */
  readonly seconds?: number;
}

/** Leaves out a listed canary, whose removal would look like a flush. */
export function* lasting(prefixes: Iterable<Prefix>): Generator<Element> {
  for (const prefix of prefixes) if (!isCanary(prefix)) yield { prefix };
}

/** Leaves out the bans that are over, because the kernel reads a timeout of 0 as "never". */
export function* expiring(bans: Iterable<Ban>): Generator<Element> {
  for (const { prefix, until } of bans) {
    const seconds = Math.min(Math.ceil((until - Date.now()) / 1000), LONGEST_BAN_SECONDS);
    if (seconds > 0 && !isCanary(prefix)) yield { prefix, seconds };
  }
}

/** Additions go in before removals, so that there is no gap. An entry that is among both must then not be removed. */
export function gone({ added, removed }: Change): Prefix[] {
  const staying = new Set(added.map(formatPrefix));
  return removed.filter((prefix) => !staying.has(formatPrefix(prefix)));
}

export function* batches<T>(items: Iterable<T>, size: number): Generator<T[]> {
  let batch: T[] = [];
  for (const item of items) {
    if (batch.push(item) < size) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

function isCanary(prefix: Prefix): boolean {
  return prefix.words[0] === 0xffffffff && formatPrefix(prefix) === CANARY[prefix.family];
}
