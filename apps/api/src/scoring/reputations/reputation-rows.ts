import type { Reputation } from '@irdb/rules';
import type { Db } from '../../platform/database/database.js';
import { columnKey, hexKey, subjectOfKey, type AnySubject } from '../../platform/database/keys.js';
import { Prisma, type Reputation as Row } from '../../platform/generated/prisma/client.js';
import type { Transaction } from '../../state/writer/transaction.js';

export interface RatedSubject {
  readonly subject: AnySubject;
  readonly reputation: Reputation;
}

/** For raw queries whose rows go to `fromRow`. */
export const REPUTATION_COLUMNS = Prisma.sql`subject, value, reviewed, changed_at AS "changedAt", decay_after AS "decayAfter"`;

export function fromRow({ subject, value, reviewed, changedAt, decayAfter }: Row): RatedSubject {
  return {
    subject: subjectOfKey(subject),
    reputation: { value, reviewed, changedAt: changedAt.getTime(), decayAfter: decayAfter?.getTime() },
  };
}

/** Leaves out the subjects that have none. */
export async function readReputations(db: Db, subjects: readonly AnySubject[]): Promise<RatedSubject[]> {
  return (await db.reputation.findMany({ where: { subject: { in: subjects.map(columnKey) } } })).map(fromRow);
}

const STORE = `
  WITH given AS (
    SELECT decode(subject, 'hex') AS subject, value, reviewed,
           to_timestamp(changed_at / 1000) AS changed_at, to_timestamp(decay_after / 1000) AS decay_after
    FROM unnest($1::text[], $2::smallint[], $3::boolean[], $4::float8[], $5::float8[])
      AS given (subject, value, reviewed, changed_at, decay_after)
  ), rated AS (
    INSERT INTO reputations (subject, value, reviewed, changed_at, decay_after) SELECT * FROM given
    ON CONFLICT (subject) DO UPDATE
    SET value = excluded.value, reviewed = excluded.reviewed, changed_at = excluded.changed_at,
        decay_after = excluded.decay_after
  )
  INSERT INTO decisions (subject, value, reviewed, changed_at, decay_after, last_report_id, cleared_through)
  SELECT *, $6::bigint, $7::bigint FROM given
  ON CONFLICT (subject) DO UPDATE
  SET value = excluded.value, reviewed = excluded.reviewed, changed_at = excluded.changed_at,
      decay_after = excluded.decay_after, last_report_id = excluded.last_report_id,
      cleared_through = greatest(decisions.cleared_through, excluded.cleared_through)`;

/** Sets the reputations of distinct subjects, each with the mark in the log that no replay goes behind. */
export async function storeDecisions(
  tx: Transaction,
  decisions: readonly RatedSubject[],
  { clearsScores = false } = {},
): Promise<void> {
  const lastReportId = await tx.lastReportId();
  await tx.db.$executeRawUnsafe(
    STORE,
    decisions.map(({ subject }) => hexKey(subject)),
    decisions.map(({ reputation }) => reputation.value),
    decisions.map(({ reputation }) => reputation.reviewed),
    decisions.map(({ reputation }) => reputation.changedAt),
    decisions.map(({ reputation }) => reputation.decayAfter ?? null),
    lastReportId,
    clearsScores ? lastReportId : 0n,
  );
  for (const { subject } of decisions) tx.touchSubject(subject);
}
