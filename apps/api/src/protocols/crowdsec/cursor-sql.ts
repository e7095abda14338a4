import type pg from 'pg';

export const MAX_CURSORS_PER_KEY = 256;

export interface Bouncer {
  readonly tokenId: number;
  /** What tells this bouncer from others that use the same key: its address and its user agent. */
  readonly name: string;
}

/**
 * How far a bouncer has followed a journal. Its next reply starts after the change `sequence`, and its last reply ended
 * at the change `sent`. A `sequence` of 0 means that the bouncer needs the whole list. The other fields are explained
 * at `BouncerCursor` in prisma/schema.prisma.
 */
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

/**
 * Stores a cursor that has moved forward. If the cursor has been rewound since `to` was derived from it, as by a poll
 * on another replica, the counts of rewinds differ and nothing is stored. So a late advance can't undo a rewind.
 */
export async function advanceCursor(connection: pg.ClientBase, bouncer: Bouncer, to: Cursor): Promise<void> {
  await connection.query(
    `${INSERT} policy_ids = $3, sequence = $4, full_at = $6, sent = $9, whole_of = $10
     WHERE coalesce(old.rewinds, 0) = $11`,
    valuesOf(bouncer, to),
  );
}

/**
 * Sets a stored cursor back, never forward, or creates it. Every cursor is created by a rewind, so this is also where a
 * key that has too many cursors loses those that were seen least recently.
 */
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

/**
 * Drops the cursors that were last seen before `seenBefore`, and the cursors of deleted tokens. A time after `latest`
 * came from a clock that was ahead. It is set to `latest`, or that cursor would not age until the time had come.
 */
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
