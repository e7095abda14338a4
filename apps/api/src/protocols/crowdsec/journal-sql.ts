import type pg from 'pg';

/** One step of a journal. `added` and `removed` are the concatenated keys of prefixes. */
export interface JournalChange {
  /**
   * The change's number, which is what cursors point at. It rises by the milliseconds since the change before, and by
   * at least 1. If it merely counted, a restored database would give old numbers to different changes.
   */
  readonly sequence: number;
  /** The revision of the change feed that the writing replica's index had reached. */
  readonly revision: number;
  readonly at: number;
  readonly added: Buffer;
  readonly removed: Buffer;
}

/**
 * `snapshot` holds the keys of all prefixes as of the change whose sequence is `snapshotAt`. `forgotten` holds the keys
 * of the prefixes that pruned changes had removed.
 */
export interface StoredJournal {
  readonly snapshot: Buffer;
  readonly snapshotAt: number;
  readonly forgotten: Buffer;
  readonly changes: readonly JournalChange[];
}

/**
 * Selects the changes of policy `$1` from the sequence `$2` on. The change `$2` itself comes without its keys, since
 * the caller only needs to know that it still exists.
 */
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

/**
 * The changes after `sequence`, and the journal's floor. Undefined if the journal no longer has the change `sequence`.
 */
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

/** Starts a journal with a snapshot and an empty first change. Does nothing if the policy already has a journal. */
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

/**
 * Appends a change after the change `previous`, or returns false if that is no longer the journal's last. A unique
 * index on `previous` lets only one of two racing replicas succeed, so there is no lock for a stalled replica to keep.
 */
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

/** Stores a new snapshot and drops the changes before `floor`. Does nothing if another replica has pruned meanwhile. */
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

/** Drops the journals of the policies that no cursor names, and returns the ids of the policies that a cursor names. */
export async function dropUnreadJournals(connection: pg.ClientBase): Promise<number[]> {
  const { rows } = await connection.query<{ id: number }>(`
    WITH followed AS (SELECT DISTINCT unnest(policy_ids) AS id FROM bouncer_cursors),
         dropped AS (DELETE FROM bouncer_journals WHERE policy_id NOT IN (SELECT id FROM followed))
    SELECT id FROM followed`);
  return rows.map(({ id }) => id);
}
