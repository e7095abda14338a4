import { CLEAN, type Category, type Recovery, type Reputation } from '@irdb/rules';
import type pg from 'pg';
import { Ledger } from '../../intake/reports/ledger.js';
import {
  DECISIONS,
  hasKey,
  readRows,
  REPUTATIONS,
  SCORES,
  type AccountScore,
} from '../../platform/database/subject-rows.js';
import { scanReports } from '../report-log/counted-reports.js';
import { readCategoryHistory } from './category-history.js';

/** The scores whose oldest report is from before the start of the log. */
const OUTLIVED = `
  SELECT encode(subject, 'hex') || ' ' || category_id AS score FROM ip_scores
  WHERE ${hasKey('subject')}
    AND oldest_report_at < coalesce((SELECT received_at FROM reports ORDER BY id LIMIT 1), 'infinity')`;

/** What is stored, beside what the log gives. Either may be missing. */
export interface Pair<T> {
  readonly stored: T | undefined;
  readonly replayed: T | undefined;
}

export interface ScorePair extends Pair<AccountScore> {
  readonly categoryId: number;
  /** As it is now. */
  readonly category: Category | undefined;
  /** The ids of the retractions that have taken back any of the score's reports. */
  readonly retractions: ReadonlySet<number> | undefined;
  /** Whether the log may lack reports that went into the stored score. */
  readonly hasOutlivedLog: boolean;
}

export interface Replayed {
  readonly key: string;
  readonly scores: readonly ScorePair[];
  readonly reputation: Pair<Reputation>;
}

/**
 * Derives these subjects from the log again. Each starts from a person's last decision, and takes its reports
 * through the rules that held when they came in. It needs one snapshot, or the write lock.
 */
export async function replay(
  connection: pg.ClientBase,
  keys: readonly string[],
  recovery: Recovery,
): Promise<Replayed[]> {
  const [scores, reputations, outlivedRows, categoryOf] = await Promise.all([
    readRows(connection, SCORES, keys),
    readRows(connection, REPUTATIONS, keys),
    connection.query<{ score: string }>(OUTLIVED, [keys.join(',')]),
    readCategoryHistory(connection),
  ]);
  const ledger = new Ledger(recovery);
  for (const decision of await readRows(connection, DECISIONS, keys)) {
    if (decision.value < CLEAN) ledger.setReputation(decision.key, decision);
  }
  const retractions = new Map<string, Set<number>>();
  await scanReports(connection, keys, (report) => {
    if (report.retractedBy) {
      const score = `${report.key} ${report.categoryId}`;
      retractions.set(score, (retractions.get(score) ?? new Set<number>()).add(report.retractedBy));
      return;
    }
    const category = categoryOf(report.categoryId, report.id);
    if (!category) return;
    ledger.score(report.key, report, category);
    if (report.isAfterDecision) ledger.penalize(report.key, report, category);
  });

  const tables = Ledger.of(recovery, scores, reputations);
  const outlived = new Set(outlivedRows.rows.map(({ score }) => score));
  return keys.map((key) => {
    const [stored, replayed] = [tables.accountOf(key), ledger.accountOf(key)];
    const categoryIds = new Set([...stored.scores, ...replayed.scores].map(({ categoryId }) => categoryId));
    return {
      key,
      scores: Array.from(categoryIds, (categoryId) => ({
        categoryId,
        category: categoryOf(categoryId),
        stored: stored.scores.find((score) => score.categoryId === categoryId),
        replayed: replayed.scores.find((score) => score.categoryId === categoryId),
        retractions: retractions.get(`${key} ${categoryId}`),
        hasOutlivedLog: outlived.has(`${key} ${categoryId}`),
      })),
      reputation: { stored: stored.reputation, replayed: replayed.reputation },
    };
  });
}
