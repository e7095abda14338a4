import type { Database } from '../../platform/database/database.js';
import { milliseconds } from '../../platform/database/subject-rows.js';
import { DAY_MS, HOUR_MS } from '../../platform/time/clock.js';

/** A stored time counts as in the future only beyond this. Anything less is overtaken by the clock soon enough. */
export const TOLERANCE_MS = HOUR_MS;

const LONGEST_EXCURSION_MS = 30 * DAY_MS;

/**
 * Audit rows are never rewritten, so those from before the last repair are passed over. The runs of jobs need no
 * repair of their own, but they show how long the span is even where nothing else has happened.
 */
const FUTURE_TIMES = `
  WITH since (at) AS (VALUES (to_timestamp($1::float8 / 1000))), spans (earliest, latest) AS (
    SELECT min(hour) + interval '1 hour', max(hour) FROM report_counts WHERE hour > (TABLE since)
    UNION ALL SELECT min(last_report_at), max(last_report_at) FROM reporters WHERE last_report_at > (TABLE since)
    UNION ALL SELECT min(last_pull_at), max(last_pull_at) FROM consumers WHERE last_pull_at > (TABLE since)
    UNION ALL SELECT min(at), max(at) FROM audit_log WHERE at > (TABLE since)
      -- With a bare id, PostgreSQL would walk the whole table backwards to find none.
      AND id > (SELECT coalesce(max(id + 0), 0) FROM audit_log WHERE entity_type = 'clock')
  ), runs AS (
    SELECT min(started_at), max(started_at) FROM job_runs WHERE started_at > (TABLE since)
  )
  SELECT ${milliseconds('min(earliest)')} AS earliest, ${milliseconds('max(latest)')} AS latest,
         ${milliseconds('least((SELECT min(created_at) FROM users), (SELECT min(started_at) FROM _prisma_migrations))')}
           AS "installedAt"
  FROM (TABLE spans UNION ALL TABLE runs) times HAVING (SELECT max(latest) FROM spans) IS NOT NULL`;

/** The span of the stored times that lie in the future. */
export interface FutureTimes {
  readonly earliest: number;
  readonly latest: number;
  readonly installedAt: number;
}

/** Looks only at small tables and at the ends of indexes, so it can be asked often. */
export async function readFutureTimes(database: Database, now: number): Promise<FutureTimes | undefined> {
  const { rows } = await database.withConnection((connection) =>
    connection.query<FutureTimes>({ name: 'future times', text: FUTURE_TIMES, values: [now + TOLERANCE_MS] }),
  );
  return rows[0];
}

/**
 * Times lie in the future either because the clock was ahead, or because it is behind now. Repairing them in the
 * second case would age all evidence for good. A clock that was ahead for a moment leaves a short span of times far
 * away, while one that is behind has the installation's whole recent history before it.
 */
export function wasClockAhead({ earliest, latest, installedAt }: FutureTimes, now: number): boolean {
  const isShort = latest - earliest <= Math.min((earliest - now) / 10, LONGEST_EXCURSION_MS);
  return isShort && now > installedAt - TOLERANCE_MS;
}
