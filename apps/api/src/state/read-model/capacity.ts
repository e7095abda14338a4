import type { PrefixList } from '@irdb/addresses';
import type { Terms } from '@irdb/rules';
import { FEED_TAG } from './feeds.js';
import { ranked } from './rank.js';

/** Above any moment at which a term can end. Four of these still leave milliseconds exact. */
const TIER = 2 ** 51;

/**
 * Who gets a place in a full list: manual blocks, then bans, then scores and script scores, then feeds (0). Within a tier,
 * whoever would stay listed longest, an order that the passing of time doesn't reshuffle.
 */
export function priorityOf(terms: Terms, now: number): number {
  if (now < terms.manual_block) return inTier(3, terms.manual_block);
  if (now < terms.reputation) return inTier(2, terms.reputation);
  return inTier(1, Math.max(terms.score, terms.script ?? 0));
}

/** A term that never ends is the first of its tier, and still behind all of the next. */
function inTier(tier: number, until: number): number {
  return tier * TIER + Math.min(until, TIER - 1);
}

export interface Claims {
  /** The rows of all listed subjects, also of those that lie inside another entry. */
  readonly rows: Uint32Array;
  readonly rowLimit: number;
  priorityAt(row: number): number;
  /** The entries of the list that overlap a subject. */
  entriesOf(row: number): { start: number; end: number };
}

/** The `maxEntries` entries that matter most. An entry matters as much as the worst subject in it. */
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
