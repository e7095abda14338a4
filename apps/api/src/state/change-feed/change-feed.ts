import type pg from 'pg';
import { lockKey } from '../../platform/database/lock-key.js';

const WRITE_LOCK_KEY = 0x69726401;

/**
 * The change feed is the table `changes`, from which each process learns what to read again. Every write to data that
 * the index holds takes this lock, appends one row to the feed, and keeps the lock until it commits. So these writes
 * never race, and the numbers of the rows, their revisions, have no gaps and become visible in order: a reader that has
 * seen revision n has missed nothing before it.
 */
export const WRITE_LOCK = `pg_advisory_xact_lock(${lockKey(WRITE_LOCK_KEY)})`;

/** If a replica stalls while it holds the lock, the timeout ends its session, so that the others can write again. */
export const TAKE_WRITE_LOCK = `
  SELECT set_config('idle_in_transaction_session_timeout', '30s', true), ${WRITE_LOCK}::text`;

/**
 * What a commit changed. These names are stored in the feed, so they can't be changed: `rules` stands for the
 * definitions.
 *
 * `reports` and `subjects` both come with the keys of the touched subjects. They differ in urgency: a list may show
 * `reports` a moment late while reports stream in, but must show `subjects` (a ban or a block, say) at once.
 */
export type Topic = 'credentials' | 'rules' | 'allowlist' | 'protection' | 'feeds' | 'subjects' | 'reports';

/**
 * A place in the feed. After a restore or a failover, the same revision can stand for a different commit, so each
 * commit also has a random `stamp`.
 */
export interface Position {
  readonly revision: number;
  readonly stamp: string;
}

export interface Changes {
  readonly head: Position;
  readonly topics: ReadonlySet<Topic>;
  /** The keys of the touched subjects, concatenated. A key can occur more than once. */
  readonly subjects: Buffer;
}

/** `$1` is the topics, and `$2` the concatenated keys of the subjects. The caller must hold the write lock. */
export const APPEND_CHANGE = `
  INSERT INTO changes (revision, stamp, topics, subjects)
  SELECT max(revision) + 1, gen_random_uuid(), $1::text[], $2::bytea FROM changes`;

export const SELECT_HEAD =
  'SELECT revision::float8, stamp FROM changes ORDER BY changes.revision DESC LIMIT 1';

/** The head is the position of the latest commit. */
export async function readHead(connection: pg.ClientBase): Promise<Position> {
  const [head] = (await connection.query<Position>({ name: 'head', text: SELECT_HEAD })).rows;
  if (!head) throw new Error('The changes table is empty.');
  return head;
}

/**
 * Merges all that changed after `position`. Returns undefined if the feed no longer holds that position, because the
 * feed was trimmed or the database was restored. The caller must then load everything again.
 */
export async function readChanges(
  connection: pg.ClientBase,
  position: Position,
): Promise<Changes | undefined> {
  const { rows } = await connection.query<Position & { topics: Topic[]; subjects: Buffer }>(
    `SELECT revision::float8, stamp, topics, CASE WHEN revision > $1 THEN subjects ELSE '' END AS subjects
     FROM changes WHERE revision >= $1 ORDER BY changes.revision`,
    [position.revision],
  );
  if (rows.shift()?.stamp !== position.stamp) return undefined;
  const { revision, stamp } = rows.at(-1) ?? position;
  return {
    head: { revision, stamp },
    topics: new Set(rows.flatMap((row) => row.topics)),
    subjects: Buffer.concat(rows.map((row) => row.subjects)),
  };
}

/**
 * Keeps the rows of the last ten minutes, and the row just before them. After a quiet spell, followers still stand at
 * that row, and would have to load everything again if it were gone.
 */
export async function trimChanges(connection: pg.ClientBase): Promise<void> {
  await connection.query(`
    DELETE FROM changes WHERE revision < (
      SELECT max(revision) FROM changes WHERE committed_at < now() - interval '10 minutes')`);
}

/**
 * Replaces the feed of a restored database with a single new row. No follower finds its position any more, so each
 * loads everything again. `replaced` is the revision at which the database stood before the restore. The new revision
 * is higher, so that revisions never go backwards.
 */
export async function restartChangeFeed(client: pg.ClientBase, replaced: number): Promise<void> {
  await client.query(
    `WITH old AS (DELETE FROM changes RETURNING revision)
     INSERT INTO changes (revision, stamp, topics, subjects)
     SELECT greatest(max(revision), $1) + 1, gen_random_uuid(), '{}', '' FROM old`,
    [replaced],
  );
}
