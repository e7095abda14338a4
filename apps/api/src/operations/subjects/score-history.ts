import { addReport, scoreAt, type Score } from '@irdb/rules';
import { timestamp } from '../../platform/time/timestamp.js';
import type { Burst } from '../../scoring/report-log/report-log.js';
import type { NamedCategory } from '../../state/read-model/definitions.js';
import { roundScore } from '../../state/read-model/verdict.js';

/**
 * A category's score just after each burst, oldest first, and then now. Between two points, it decays
 * from the earlier one by the half-life.
 */
export function historyOf(
  bursts: readonly Burst[],
  category: NamedCategory,
  now: number,
): { at: string; score: number }[] {
  const points = [];
  let score: Score | undefined;
  for (const { categoryId, amount, at } of bursts) {
    if (categoryId !== category.id) continue;
    score = addReport(score, { reporterId: 0, trust: 1, count: amount, at }, category);
    points.push({ at: timestamp(at), score: roundScore(scoreAt(score, category, at)) });
  }
  if (score && now > score.at)
    points.push({ at: timestamp(now), score: roundScore(scoreAt(score, category, now)) });
  return points;
}
