import type { ScoredReport } from '@irdb/rules';
import type pg from 'pg';
import { hasKey, milliseconds, scanQuery } from '../../platform/database/subject-rows.js';

/** The retractions `x` that cover the report `r`. */
const RETRACTIONS = `retractions x
  WHERE x.reporter_id = r.reporter_id AND r.id <= x.last_report_id AND r.received_at >= x.since`;

export const IS_RETRACTED = `EXISTS (SELECT FROM ${RETRACTIONS})`;

/** The id of the retraction that took the report `r` back, which is the first to cover it, or 0. */
export const RETRACTED_BY = `(SELECT coalesce(min(x.id), 0) FROM ${RETRACTIONS})`;

const UNCLEARED_REPORTS = `
  reports r LEFT JOIN decisions d USING (subject) WHERE r.id > coalesce(d.cleared_through, 0)`;

/** The reports `r` that still count, each with its subject's last decision `d`, if any. */
export const COUNTED_REPORTS = `${UNCLEARED_REPORTS} AND NOT ${IS_RETRACTED}`;

export interface ReplayedReport extends ScoredReport {
  readonly id: number;
  readonly key: string;
  readonly categoryId: number;
  /** A retraction's id, or 0. */
  readonly retractedBy: number;
  /** False for one that a person's decision on the reputation came after. */
  readonly isAfterDecision: boolean;
}

/** Visits these subjects' reports since their last unban, in the order in which they were applied. */
export function scanReports(
  connection: pg.ClientBase,
  keys: readonly string[],
  visit: (report: ReplayedReport) => void,
): Promise<void> {
  const text = `
    SELECT r.id::float8, encode(subject, 'hex'), category_id, reporter_id, count, trust, ${milliseconds('received_at')},
           coalesce(suppress_seconds, 0), ${RETRACTED_BY}, r.id > coalesce(d.last_report_id, 0)
    FROM ${UNCLEARED_REPORTS} AND ${hasKey('subject')} ORDER BY r.id`;
  type Fields = [number, string, number, number, number, number, number, number, number, boolean];
  return scanQuery(connection, text, [keys.join(',')], (fields: Fields) => {
    const [id, key, categoryId, reporterId, count, trust, at, suppressSeconds, retractedBy, isAfterDecision] =
      fields;
    visit({
      id,
      key,
      categoryId,
      reporterId,
      count,
      trust,
      at,
      suppressSeconds,
      retractedBy,
      isAfterDecision,
    });
  });
}
