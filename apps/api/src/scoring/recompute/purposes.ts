import { atMost, lowestOf, type Recovery, type Reputation } from '@irdb/rules';
import type { AccountScore } from '../../platform/database/subject-rows.js';
import type { Pair, ScorePair } from './replay.js';

/**
 * Why subjects are replayed, which decides how far the log is believed over what is stored. Each function returns
 * what is to be stored: the stored object itself for no change, and undefined for no row.
 */
export interface Purpose {
  score(pair: ScorePair, now: number): AccountScore | undefined;
  reputation(pair: Pair<Reputation>, now: number, recovery: Recovery): Reputation | undefined;
}

/**
 * A recompute mends damage, and must change no list that is right. So it leaves a score alone where the log can't
 * say what it should be: part of it was pruned, or a retraction has capped it.
 */
export const RECOMPUTE: Purpose = {
  score: ({ stored, replayed, retractions, hasOutlivedLog }) =>
    retractions || hasOutlivedLog || (stored && replayed && isSame(stored, replayed)) ? stored : replayed,
  reputation: ({ stored }) => stored,
};

/**
 * A retraction leaves things as they would have been without the reports, but never worse than they are. They could
 * be: a longer half-life applies from a score's last report, and the retraction moves that back.
 */
export function retraction(id: number): Purpose {
  return {
    score: ({ stored, replayed, retractions, category }) =>
      retractions?.has(id) ? stored && replayed && category && atMost(replayed, stored, category) : stored,
    reputation: ({ stored, replayed }, now, recovery) =>
      stored && (lowestOf([stored, replayed], recovery, now) === stored ? replayed : stored),
  };
}

/** After the log was given sound times, whatever is still dated in the future is derived from it again. */
export const REDATING: Purpose = {
  score: ({ stored, replayed }, now) => (stored && stored.lastReportAt > now ? replayed : stored),
  reputation: ({ stored, replayed }, now) => (stored && stored.changedAt > now ? replayed : stored),
};

function isSame(a: AccountScore, b: AccountScore): boolean {
  return (
    a.at === b.at &&
    Math.abs(a.value - b.value) <= 1e-9 * b.value &&
    a.reporterIds.join() === b.reporterIds.join()
  );
}
