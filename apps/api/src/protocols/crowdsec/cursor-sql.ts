import type pg from 'pg';

export const MAX_CURSORS_PER_KEY = 256;

export interface Bouncer {
  readonly tokenId: number;
  /** What tells it from the others on its key. */
  readonly name: string;
}

/** The fields are explained in the schema, at `BouncerCursor`. A `sequence` of 0 calls for the whole list. */
export interface Cursor {
  readonly policyIds: readonly number[];
  readonly sequence: number;
  readonly sent: number;
  readonly wholeOf: number | null;
  readonly rewinds: number;
  readonly starts: number;
  readonly fullAt: number;
  readonly twinsAt: number;
  readonly seenAt: number;
}

const INSERT = `
  INSERT INTO bouncer_cursors AS old
    (token_id, bouncer, policy_ids, sequence, starts, full_at, twins_at, seen_at, sent, whole_of, rewinds)
  VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11)
  ON CONFLICT (token_id, bouncer) DO UPDATE SET
    starts = greatest(old.starts, $5), twins_at = least(greatest(old.twins_at, $7), $8), seen_at = $8,`;

export async function readCursor(
  connection: pg.ClientBase,
  { tokenId, name }: Bouncer,
): Promise<Cursor | undefined> {
  const { rows } = await connection.query<Cursor>(
    `SELECT policy_ids AS "policyIds", sequence::float8, coalesce(sent, 0)::float8 AS sent,
            whole_of AS "wholeOf", coalesce(rewinds, 0) AS rewinds, starts,
            (extract(epoch FROM full_at) * 1000)::float8 AS "fullAt",
            (extract(epoch FROM twins_at) * 1000)::float8 AS "twinsAt",
            (extract(epoch FROM seen_at) * 1000)::float8 AS "seenAt"
     FROM bouncer_cursors WHERE token_id = $1 AND bouncer = $2`,
    [tokenId, name],
  );
  return rows[0];
}

/** Does nothing if the cursor was set back after the read that `to` builds on, as by a poll of another replica. */
export async function advanceCursor(connection: pg.ClientBase, bouncer: Bouncer, to: Cursor): Promise<void> {
  await connection.query(
    `${INSERT} policy_ids = $3, sequence = $4, full_at = $6, sent = $9, whole_of = $10
     WHERE coalesce(old.rewinds, 0) = $11`,
    valuesOf(bouncer, to),
  );
}

/** Every cursor starts here, so this is also where a key's least recently seen ones make room. */
export async function rewindCursor(connection: pg.ClientBase, bouncer: Bouncer, to: Cursor): Promise<void> {
  await connection.query(
    `WITH evicted AS (
       DELETE FROM bouncer_cursors WHERE token_id = $1 AND bouncer IN (
         SELECT bouncer FROM bouncer_cursors WHERE token_id = $1 AND bouncer <> $2
         ORDER BY seen_at DESC OFFSET ${MAX_CURSORS_PER_KEY - 1}))
     ${INSERT} sequence = least(old.sequence, $4), sent = least(old.sent, $9), rewinds = coalesce(old.rewinds, 0) + 1,
       policy_ids = ARRAY(SELECT DISTINCT unnest(old.policy_ids || $3))`,
    valuesOf(bouncer, to),
  );
}

/** A cursor that was seen after `latest`, by a clock that was ahead, starts to age from then. */
export async function dropCursors(
  connection: pg.ClientBase,
  seenBefore: number,
  latest: number,
): Promise<void> {
  await connection.query(
    'UPDATE bouncer_cursors SET seen_at = $1, twins_at = least(twins_at, $1) WHERE seen_at > $1',
    [new Date(latest)],
  );
  await connection.query(
    'DELETE FROM bouncer_cursors WHERE seen_at < $1 OR token_id NOT IN (SELECT id FROM tokens)',
    [new Date(seenBefore)],
  );
}

function valuesOf({ tokenId, name }: Bouncer, cursor: Cursor): unknown[] {
  const times = [cursor.fullAt, cursor.twinsAt, cursor.seenAt].map((time) => new Date(time));
  return [
    tokenId,
    name,
    cursor.policyIds,
    cursor.sequence,
    cursor.starts,
    ...times,
    cursor.sent,
    cursor.wholeOf,
    cursor.rewinds,
  ];
}
