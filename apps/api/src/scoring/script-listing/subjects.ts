import type { Db } from '../../platform/database/database.js';
import { isPrefixKey } from '../../platform/database/keys.js';

/** A flood of reports on a few subjects is passed over this many at a time. */
const REPORTS_PER_SLICE = 10_000;

const REPORTED = `
  SELECT encode(subject, 'hex') AS key, min(id) AS first, max(id) AS last, count(*)::int AS reports
  FROM (SELECT id, subject FROM reports WHERE id > $1 ORDER BY id LIMIT ${REPORTS_PER_SLICE}) fresh
  GROUP BY subject ORDER BY first LIMIT $2`;

const SCORABLE = `
  SELECT encode(subject, 'hex') AS key FROM (
    (SELECT DISTINCT subject FROM ip_scores
     WHERE subject > decode($1, 'hex') AND last_report_at >= $3 ORDER BY subject LIMIT $2)
    UNION
    (SELECT subject FROM script_scores WHERE subject > decode($1, 'hex') ORDER BY subject LIMIT $2)
  ) subjects ORDER BY subject LIMIT $2`;

interface Reported {
  readonly key: string;
  readonly first: bigint;
  readonly last: bigint;
  readonly reports: number;
}

/** Up to `limit` subjects, with no email address: all that were reported after `afterId`, up to `lastId`. */
export async function reportedAfter(
  db: Db,
  afterId: bigint,
  limit: number,
): Promise<{ keys: string[]; lastId: bigint; hasMore: boolean }> {
  const rows = await db.$queryRawUnsafe<Reported[]>(REPORTED, afterId, limit + 1);
  const [next] = rows.splice(limit);
  return {
    keys: rows.map((row) => row.key).filter(isPrefixKey),
    lastId: next ? next.first - 1n : rows.reduce((id, { last }) => (last > id ? last : id), afterId),
    hasMore: next !== undefined || rows.reduce((sum, row) => sum + row.reports, 0) === REPORTS_PER_SLICE,
  };
}

/** In key order, the next subjects that were reported since a time, or that have a script score to lose. */
export async function scorableAfter(db: Db, afterKey: string, limit: number, since: Date): Promise<string[]> {
  const rows = await db.$queryRawUnsafe<{ key: string }[]>(SCORABLE, afterKey, limit, since);
  return rows.map((row) => row.key);
}
