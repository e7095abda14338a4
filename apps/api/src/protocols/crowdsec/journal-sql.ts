import type pg from 'pg';

/** One step of a journal: the keys of the entries that came and went. */
export interface JournalChange {
  /** Rises by the milliseconds since the change before, and at least by 1. So a restored database repeats no number. */
  readonly sequence: number;
  readonly revision: number;
  readonly at: number;
  readonly added: Buffer;
  readonly removed: Buffer;
}

export interface StoredJournal {
  readonly snapshot: Buffer;
  readonly snapshotAt: number;
  readonly forgotten: Buffer;
  readonly changes: readonly JournalChange[];
}

/** Of the change `$2` itself, only the existence matters. */
const SELECT_CHANGES = `
  SELECT sequence::float8, revision::float8, (extract(epoch FROM at) * 1000)::float8 AS at,
         CASE WHEN sequence > $2 THEN added ELSE '' END AS added,
         CASE WHEN sequence > $2 THEN removed ELSE '' END AS removed,
         (SELECT floor::float8 FROM bouncer_journals WHERE policy_id = $1)
  FROM bouncer_changes WHERE policy_id = $1 AND sequence >= $2 ORDER BY bouncer_changes.sequence`;

export async function readJournal(
  connection: pg.ClientBase,
  policyId: number,
): Promise<StoredJournal | undefined> {
  const [, journals, changes] = await Promise.all([
    connection.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY'),
    connection.query<Omit<StoredJournal, 'changes'>>(
      'SELECT snapshot, snapshot_at::float8 AS "snapshotAt", forgotten FROM bouncer_journals WHERE policy_id = $1',
      [policyId],
    ),
    connection.query<JournalChange>(SELECT_CHANGES, [policyId, 0]),
    connection.query('COMMIT'),
  ]);
  const [journal] = journals.rows;
  return journal && { ...journal, changes: changes.rows };
}

/** What came after `sequence`. Undefined if the journal no longer has that change. */
export async function readChangesAfter(
  connection: pg.ClientBase,
  policyId: number,
  sequence: number,
): Promise<{ floor: number; changes: JournalChange[] } | undefined> {
  const { rows } = await connection.query<JournalChange & { floor: number }>(SELECT_CHANGES, [
    policyId,
    sequence,
  ]);
  const [first, ...changes] = rows;
  return first?.sequence === sequence ? { floor: first.floor, changes } : undefined;
}

/** Starts a journal with a list, unless another replica has. */
export async function createJournal(
  connection: pg.ClientBase,
  policyId: number,
  { snapshot, revision, at }: { snapshot: Buffer; revision: number; at: number },
): Promise<void> {
  await connection.query(
    `WITH journal AS (
       INSERT INTO bouncer_journals (policy_id, floor, snapshot, snapshot_at, forgotten)
       VALUES ($1, $2, $3, $2, '') ON CONFLICT DO NOTHING RETURNING policy_id, floor)
     INSERT INTO bouncer_changes (policy_id, sequence, previous, revision, at, added, removed)
     SELECT policy_id, floor, 0, $4, $5, '', '' FROM journal`,
    [policyId, at, snapshot, revision, new Date(at)],
  );
}

/** False if `previous` is no longer the last change. No lock is held that a stalled replica could keep. */
export async function appendChange(
  connection: pg.ClientBase,
  policyId: number,
  previous: number,
  { sequence, revision, at, added, removed }: JournalChange,
): Promise<boolean> {
  const { rowCount } = await connection.query(
    `INSERT INTO bouncer_changes (policy_id, sequence, previous, revision, at, added, removed)
     SELECT policy_id, $3, sequence, $4, $5, $6, $7 FROM bouncer_changes WHERE policy_id = $1 AND sequence = $2
     ON CONFLICT DO NOTHING`,
    [policyId, previous, sequence, revision, new Date(at), added, removed],
  );
  return rowCount === 1;
}

export interface Pruning extends Omit<StoredJournal, 'changes'> {
  readonly oldFloor: number;
  readonly floor: number;
}

/** Drops the changes before `floor`, unless another replica has pruned meanwhile. */
export async function pruneJournal(
  connection: pg.ClientBase,
  policyId: number,
  pruning: Pruning,
): Promise<void> {
  const { oldFloor, floor, snapshot, snapshotAt, forgotten } = pruning;
  await connection.query(
    `WITH journal AS (
       UPDATE bouncer_journals SET floor = $3, snapshot = $4, snapshot_at = $5, forgotten = $6
       WHERE policy_id = $1 AND floor = $2 RETURNING floor)
     DELETE FROM bouncer_changes WHERE policy_id = $1 AND sequence < (SELECT floor FROM journal)`,
    [policyId, oldFloor, floor, snapshot, snapshotAt, forgotten],
  );
}

/** Drops the journals that no cursor points into, and returns the policies that still have one. */
export async function dropUnreadJournals(connection: pg.ClientBase): Promise<number[]> {
  const { rows } = await connection.query<{ id: number }>(`
    WITH followed AS (SELECT DISTINCT unnest(policy_ids) AS id FROM bouncer_cursors),
         dropped AS (DELETE FROM bouncer_journals WHERE policy_id NOT IN (SELECT id FROM followed))
    SELECT id FROM followed`);
  return rows.map(({ id }) => id);
}
