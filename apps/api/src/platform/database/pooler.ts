import type pg from 'pg';
import { StartupError } from '../settings/startup-error.js';

const ROUNDS = 4;
const PATIENCE_MS = 10_000;

/**
 * Refuses a pooler in transaction or statement mode, which would lose a session's settings, prepared statements and
 * job locks, and hand them to strangers. No pooler tells its mode, so two connections take turns asking which server
 * process they have. Only in session mode does each keep one to itself: a pooler that reuses the latest process gives
 * both the same, and one that rotates gives either several. Nothing is set or written.
 */
export async function refuseSharedSessions(first: pg.Client, dial: () => Promise<pg.Client>): Promise<void> {
  const own = await processOf(first);
  // PostgreSQL itself announces the true process at login, and a pooler makes one up.
  if (own === (first as pg.Client & { processID: number }).processID) return;

  const second = await dial();
  try {
    const other = await processOf(second);
    let isShared = other === own;
    for (let round = 0; round < ROUNDS && !isShared; round++) {
      for (const client of [second, first, first, second]) {
        isShared ||= (await processOf(client)) !== (client === first ? own : other);
      }
    }
    if (!isShared) return;
  } finally {
    await second.end();
  }
  throw new StartupError(
    'DATABASE_URL leads to a connection pooler in transaction or statement mode, and IRDB needs sessions of its own. ' +
      "Nothing was changed. Use PostgreSQL's own port, or a pool in session mode (pool_mode = session in PgBouncer).",
  );
}

/** A full pool makes a client wait for minutes. */
async function processOf(client: pg.Client): Promise<number | undefined> {
  const query = { text: 'SELECT pg_backend_pid() AS pid', query_timeout: PATIENCE_MS };
  const { rows } = await client.query<{ pid: number }>(query).catch((error: unknown) => {
    if ((error as Error).message !== 'Query read timeout') throw error;
    throw new StartupError(
      'The database of DATABASE_URL accepts a connection but does not answer. ' +
        'If a pooler is in between, give it room for 25 connections for each IRDB process.',
    );
  });
  return rows[0]?.pid;
}
