import type { PrefixList } from '@irdb/addresses';
import type { Terms } from '@irdb/rules';
import { FEED_TAG } from './feeds.js';
import { ranked } from './rank.js';

/** Larger than any time in milliseconds. Four tiers reach up to 2^53, so every priority is still an exact integer. */
const TIER = 2 ** 51;

/**
 * A subject's priority for a place in a list that `max_entries` cuts short; the highest wins. Manual blocks come first,
 * then reviewed reputations such as bans, then scores and script scores. Feeds come last, with priority 0. Within each
 * of these tiers, the subject that would stay listed longest wins. Unlike an order by present score, this order doesn't
 * change as time passes.
 */
export function priorityOf(terms: Terms, now: number): number {
  if (now < terms.manual_block) return inTier(3, terms.manual_block);
  if (now < terms.reputation) return inTier(2, terms.reputation);
  return inTier(1, Math.max(terms.score, terms.script ?? 0));
}

/** A listing that never ends ranks first in its tier, but still below everything in the tier above. */
function inTier(tier: number, until: number): number {
  return tier * TIER + Math.min(until, TIER - 1);
}

/** What `fitInto` needs to know of the subjects that compete for a place. */
export interface Claims {
  /** The rows of all listed subjects, including subjects that lie inside a wider entry of the list. */
  readonly rows: Uint32Array;
  readonly rowLimit: number;
  priorityAt(row: number): number;
  /** The range of positions in the list whose entries overlap the subject. */
  entriesOf(row: number): { start: number; end: number };
}

/**
 * Cuts a list down to the `maxEntries` entries with the highest priority. An entry takes the highest priority of the
 * listed subjects in it, so a feed's network that contains a banned address ranks as that ban does.
 */
export function fitInto(maxEntries: number, list: PrefixList, claims: Claims): PrefixList {
  const priorities = new Float64Array(list.size);
  const hasEntry = new Uint8Array(claims.rowLimit);
  for (let index = 0; index < list.size; index++) {
    const tag = list.tagAt(index);
    if (tag >= FEED_TAG) continue;
    hasEntry[tag] = 1;
    priorities[index] = claims.priorityAt(tag);
  }
  for (const row of claims.rows) {
    if (hasEntry[row]) continue;
    const { start, end } = claims.entriesOf(row);
    const priority = claims.priorityAt(row);
    for (let index = start; index < end; index++)
      priorities[index] = Math.max(priorities[index] ?? 0, priority);
  }

  const kept = new Uint8Array(list.size);
  for (const index of ranked(priorities, 0, maxEntries)) kept[index] = 1;
  return list.filter((index) => kept[index] === 1);
}
