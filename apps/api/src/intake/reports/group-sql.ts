import type pg from 'pg';
import { keyColumn, numberColumn } from '../../platform/database/columns.js';
import { seenUpsert } from '../../platform/database/seen-rows.js';
import { milliseconds } from '../../platform/database/subject-rows.js';
import { SELECT_HEAD, WRITE_LOCK, type Position } from '../../state/change-feed/change-feed.js';
import type { NamedCategory } from '../../state/read-model/definitions.js';
import type { Commit, GroupContext, KnownReporter } from './group.js';
import { ledgerUpserts, ledgerValues } from './ledger-sql.js';
import type { Submission } from './submission.js';

/**
 * This takes only one id from the sequence, and the group numbers its reports on from there. Nobody else can take
 * those ids while we hold the write lock, and `WRITE_GROUP` moves the sequence past them.
 */
const READ_CONTEXT = `
  SELECT json_build_object(
    'head', (SELECT row_to_json(head) FROM (${SELECT_HEAD}) head),
    'firstReportId', nextval('reports_id_seq'),
    'categories', ARRAY(
      SELECT json_build_object('id', id, 'slug', slug, 'weight', weight, 'halfLifeSeconds', half_life_seconds,
                               'penalty', penalty, 'decreaseLimit', decrease_limit)
      FROM categories WHERE slug = ANY ($1::text[])),
    'reporters', ARRAY(
      SELECT json_build_object('id', id, 'trust', trust, 'maxNewSubjectsPerDay', max_new_subjects_per_day,
                               'newSubjects', new_subjects, 'newSubjectsDay', new_subjects_day)
      FROM reporters WHERE id = ANY ($2::int[])),
    'keys', ARRAY(
      SELECT json_build_object('reporterId', reporter_id, 'key', key, 'fingerprint', fingerprint,
                               'reportId', report_id, 'receivedAt', ${milliseconds('received_at')})
      FROM unnest($3::int[], $4::text[]) sent (reporter_id, key) JOIN idempotency_keys USING (reporter_id, key))
  ) AS context`;

type Context = Pick<GroupContext, 'firstReportId' | 'keys'> & {
  head: Position;
  categories: NamedCategory[];
  reporters: KnownReporter[];
};

export async function readContext(
  connection: pg.ClientBase,
  submissions: readonly Submission[],
): Promise<Omit<GroupContext, 'now'> & { head: Position }> {
  const reports = submissions.flatMap((submission) => submission.reports);
  const keyed = submissions.filter((submission) => submission.idempotency);
  const { rows } = await connection.query<{ context: Context }>({
    name: 'read group context',
    text: READ_CONTEXT,
    values: [
      [...new Set(reports.map((report) => report.category))],
      [...new Set(submissions.map((submission) => submission.reporterId))],
      keyed.map((submission) => submission.reporterId),
      keyed.map((submission) => submission.idempotency?.key),
    ],
  });
  if (!rows[0]) throw new Error('The context query returned no row.');
  const { categories, reporters, ...rest } = rows[0].context;
  return {
    ...rest,
    categories: new Map(categories.map((each) => [each.slug, each])),
    reporters: new Map(reporters.map((each) => [each.id, each])),
  };
}

const WRITE_GROUP = `
  WITH logged AS (
    INSERT INTO reports (received_at, id, subject, address, category_id, reporter_id, count, trust,
                         suppress_seconds, metadata)
    SELECT $1, * FROM unnest($2::float8[], $3::bytea[], $4::bytea[], $5::float8[], $6::float8[], $7::float8[],
                             $8::float8[], $9::float8[], $10::jsonb[])
  ), keyed AS (
    INSERT INTO idempotency_keys (reporter_id, key, fingerprint, report_id, received_at)
    SELECT *, $1 FROM unnest($11::int[], $12::text[], $13::text[], $14::bigint[])
  ), heard AS (
    UPDATE reporters SET last_report_at = $1, new_subjects = added, new_subjects_day = day
    FROM unnest($20::float8[], $21::float8[], $22::float8[]) AS counted (reporter_id, added, day)
    WHERE id = reporter_id::int
      AND ((new_subjects, new_subjects_day) <> (added, day) OR last_report_at IS NULL
           OR last_report_at <= $1::timestamptz - interval '1 second')
  ), counted AS (
    INSERT INTO report_counts AS counts (hour, category_id, reports, events)
    SELECT date_trunc('hour', $1::timestamptz, 'UTC'), category_id, count(*), sum(events)
    FROM unnest($5, $7) AS report (category_id, events) GROUP BY category_id
    ON CONFLICT (hour, category_id) DO UPDATE
    SET reports = counts.reports + excluded.reports, events = counts.events + excluded.events
  ), seen AS (${seenUpsert(23)}
  ), ${ledgerUpserts(24, '$1::timestamptz')}
  INSERT INTO changes (revision, stamp, topics, subjects)
  SELECT (SELECT revision + 1 FROM changes WHERE revision = $15 AND stamp = $16), $17, '{reports}', $18
  FROM ${WRITE_LOCK}
  RETURNING setval('reports_id_seq', $19)`;

/**
 * Writes a group in one statement: its reports, their scores and reputations, the hourly counts and the change
 * feed's next row. A busy reporter's own row is written only once a second, unless it has added subjects.
 *
 * The statement is also safe alone, which is how a forecast is sent. Its main part, the insert into `changes`, takes
 * the write lock, and PostgreSQL runs that part before the `WITH` parts, since it refers to none of them. The insert
 * breaks a constraint unless `after` is still the last commit: the revision is null if `after` doesn't exist, and
 * is a duplicate if another commit has followed it, even one that came while we waited for the lock.
 */
export async function writeGroup(
  connection: pg.ClientBase,
  { group, after, position }: Commit,
): Promise<void> {
  const { reports, newKeys } = group;
  const reporters = [...group.reporters.values()];
  await connection.query({
    name: 'write group',
    text: WRITE_GROUP,
    values: [
      new Date(group.context.now).toISOString(),
      numberColumn(reports, (report) => report.id),
      keyColumn(reports.map((report) => report.key)),
      keyColumn(reports.map((report) => report.address)),
      numberColumn(reports, (report) => report.categoryId),
      numberColumn(reports, (report) => report.reporterId),
      numberColumn(reports, (report) => report.count),
      numberColumn(reports, (report) => report.trust),
      numberColumn(reports, (report) => report.suppressSeconds),
      reports.map((report) => report.metadata),
      newKeys.map((record) => record.reporterId),
      newKeys.map((record) => record.key),
      newKeys.map((record) => record.fingerprint),
      newKeys.map((record) => record.reportId),
      after.revision,
      after.stamp,
      position.stamp,
      Buffer.from([...group.subjects.keys()].join(''), 'hex'),
      group.nextReportId - 1,
      numberColumn(reporters, (reporter) => reporter.id),
      numberColumn(reporters, (reporter) => reporter.newSubjects),
      numberColumn(reporters, (reporter) => reporter.newSubjectsDay),
      group.sightings.toValue(),
      ...ledgerValues(group.ledger),
    ],
  });
}
