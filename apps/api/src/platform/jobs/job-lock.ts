import type { Database } from '../database/database.js';
import { lockKey } from '../database/lock-key.js';
import { Prisma } from '../generated/prisma/client.js';

const JOB_LOCKS = lockKey(0x69726410);

/** The keepalives free the lock within a minute when its holder's whole machine is gone. */
const TRY_LOCK = `
  SELECT pg_try_advisory_lock(${JOB_LOCKS}, hashtext($1)) AS taken,
         set_config('tcp_keepalives_idle', '30', false), set_config('tcp_keepalives_interval', '10', false),
         set_config('tcp_keepalives_count', '3', false)`;

const UNLOCK = `SELECT pg_advisory_unlock(${JOB_LOCKS}, hashtext($1))`;

/** Whether any process holds the lock of the job in a row of `job_runs`. */
export const IS_LOCKED = Prisma.raw(`EXISTS (
  SELECT FROM pg_locks JOIN pg_database ON pg_database.oid = pg_locks.database
  WHERE locktype = 'advisory' AND datname = current_database()
    AND classid = ${JOB_LOCKS}::oid AND objid = hashtext(job_runs.job)::oid AND objsubid = 2)`);

/**
 * Runs `work` while no other process runs the job, or returns undefined if one does. The lock belongs to
 * a session, so a crash frees it. So does a broken connection, and `onLost` must then stop the work.
 */
export function withJobLock<T>(
  database: Database,
  job: string,
  onLost: () => void,
  work: () => Promise<T>,
): Promise<T | undefined> {
  return database.withConnection(async (connection) => {
    const { rows } = await connection.query<{ taken: boolean }>(TRY_LOCK, [job]);
    if (!rows[0]?.taken) return undefined;
    connection.on('error', onLost);
    try {
      return await work();
    } finally {
      connection.off('error', onLost);
      // Where this fails the session must go, and the lock goes with it.
      await connection.query(UNLOCK, [job]);
    }
  });
}
