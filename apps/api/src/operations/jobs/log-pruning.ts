import type { Database } from '../../platform/database/database.js';
import { thenRest } from './rest.js';

const REPORTS_PER_STEP = 5000;
const PAGES_PER_STEP = 100;

/** Takes the id to go on from, the start of the retention and the time. Tells how to go on, if at all. */
const DELETE_OLDEST_REPORTS = `
  WITH oldest AS (
    SELECT max(id) AS last, bool_or(received_at NOT BETWEEN $2 AND $3) AS goes_on
    FROM (SELECT id, received_at FROM reports WHERE id > $1 ORDER BY id LIMIT ${REPORTS_PER_STEP}) step
  ), deleted AS (
    DELETE FROM reports WHERE id > $1 AND id <= (SELECT last FROM oldest) AND received_at < $2 RETURNING id)
  SELECT (SELECT count(*)::int FROM deleted), last FROM oldest WHERE goes_on`;

/** A retraction is needed until it is carried out, and for as long as a report that it covers may remain. */
const DELETE_SPENT_RETRACTIONS = `
  DELETE FROM retractions
  WHERE rebuilt AND last_report_id < coalesce((SELECT min(id) FROM reports), last_report_id + 1)`;

/** Tables whose rows nothing in the index depends on, with the column that gives their age. */
const AGED_BY = {
  audit_log: 'at',
  idempotency_keys: 'received_at',
  report_counts: 'hour',
  host_counts: 'hour',
  host_codes: 'expires_at',
} as const;

/**
 * Ids follow time, so this eats the log from its start, and stops at the first step with nothing old in it.
 * It steps over reports that a wrong clock has dated in the future.
 * Reports are only ever appended, so it needs no write lock.
 */
export async function pruneReports(
  database: Database,
  before: Date,
  now: Date,
  signal: AbortSignal,
): Promise<number> {
  let deleted = 0;
  for (let after = '0'; ;) {
    signal.throwIfAborted();
    const { rows } = await thenRest(() =>
      database.withConnection((connection) =>
        connection.query<{ count: number; last: string }>(DELETE_OLDEST_REPORTS, [after, before, now]),
      ),
    );
    if (!rows[0]) return deleted;
    deleted += rows[0].count;
    after = rows[0].last;
  }
}

export async function pruneRetractions(database: Database): Promise<number> {
  const { rowCount } = await database.withConnection((connection) =>
    connection.query(DELETE_SPENT_RETRACTIONS),
  );
  return rowCount ?? 0;
}

/** Walks the table's pages once, a few at a time, so each step is short with no index on the age. */
export function pruneByAge(
  database: Database,
  table: keyof typeof AGED_BY,
  before: Date,
  signal: AbortSignal,
): Promise<number> {
  return database.withConnection(async (connection) => {
    const { rows } = await connection.query<{ pages: number }>(
      `SELECT (pg_relation_size($1) / current_setting('block_size')::int)::int AS pages`,
      [table],
    );
    let deleted = 0;
    for (let page = 0; page < (rows[0]?.pages ?? 0); page += PAGES_PER_STEP) {
      signal.throwIfAborted();
      const { rowCount } = await connection.query(
        `DELETE FROM ${table} WHERE ctid >= $1 AND ctid < $2 AND ${AGED_BY[table]} < $3`,
        [`(${page},0)`, `(${page + PAGES_PER_STEP},0)`, before],
      );
      deleted += rowCount ?? 0;
    }
    return deleted;
  });
}
