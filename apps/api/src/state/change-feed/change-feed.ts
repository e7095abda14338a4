import type pg from 'pg';
import { lockKey } from '../../platform/database/lock-key.js';

const WRITE_LOCK_KEY = 0x69726401;

/**
 * Every write holds one lock until it commits, and appends one row to `changes`. So writes never race,
 * and revisions have no gaps and become visible in order: a reader that has seen revision n has missed
 * nothing before it.
 */
export const WRITE_LOCK = `pg_advisory_xact_lock(${lockKey(WRITE_LOCK_KEY)})`;

/** The timeout frees the lock from a replica that has stalled. */
export const TAKE_WRITE_LOCK = `
  SELECT set_config('idle_in_transaction_session_timeout', '30s', true), ${WRITE_LOCK}::text`;

/**
 * What a commit changed. `reports` and `subjects` both come with subject keys: the first for reports,
 * which may be shown a moment late while they stream in, the second for all that may not.
 */
/** These names are stored with each change, so they can't be changed. `rules` stands for the definitions. */
export type Topic = 'credentials' | 'rules' | 'allowlist' | 'feeds' | 'subjects' | 'reports';

export interface Position {
  readonly revision: number;
  readonly stamp: string;
}

export interface Changes {
  readonly head: Position;
  readonly topics: ReadonlySet<Topic>;
  /** The keys of the touched subjects, one after the other, possibly repeated. */
  readonly subjects: Buffer;
}

/** Takes the topics and the subjects. Needs the write lock. */
export const APPEND_CHANGE = `
  INSERT INTO changes (revision, stamp, topics, subjects)
  SELECT max(revision) + 1, gen_random_uuid(), $1::text[], $2::bytea FROM changes`;

export const SELECT_HEAD =
  'SELECT revision::float8, stamp FROM changes ORDER BY changes.revision DESC LIMIT 1';

export async function readHead(connection: pg.ClientBase): Promise<Position> {
  const [head] = (await connection.query<Position>({ name: 'head', text: SELECT_HEAD })).rows;
  if (!head) throw new Error('The changes table is empty.');
  return head;
}

/**
 * All that changed after `position`. Undefined if the feed no longer holds that position, because it
 * was trimmed or the database was restored: then only a full reload is right.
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

/** Keeps ten minutes, and the one row before them, at which an idle follower may be standing. */
export async function trimChanges(connection: pg.ClientBase): Promise<void> {
  await connection.query(`
    DELETE FROM changes WHERE revision < (
      SELECT max(revision) FROM changes WHERE committed_at < now() - interval '10 minutes')`);
}

/**
 * After a restore, leaves one row with a new stamp, so that any index loads everything again. It also comes after
 * the `replaced` revision, at which the database stood before.
 */
export async function restartChangeFeed(client: pg.ClientBase, replaced: number): Promise<void> {
  await client.query(
    `WITH old AS (DELETE FROM changes RETURNING revision)
     INSERT INTO changes (revision, stamp, topics, subjects)
     SELECT greatest(max(revision), $1) + 1, gen_random_uuid(), '{}', '' FROM old`,
    [replaced],
  );
}
