import { CLEAN, reputationAt, type Recovery } from '@irdb/rules';
import type pg from 'pg';
import type { Database } from '../../platform/database/database.js';
import { hasKey, readRows, REPUTATIONS } from '../../platform/database/subject-rows.js';
import type { Writer } from '../../state/writer/writer.js';
import { thenRest } from './rest.js';

/** Reports wait while one such step is deleted. */
const SUBJECTS_PER_STEP = 1000;

/** Which rows of a table that is keyed by subject have no more use. Keys are in hex. */
export interface Sweep {
  readonly table: string;
  /** Those of the subjects that have such a row. */
  find(connection: pg.ClientBase, keys: readonly string[]): Promise<string[]>;
  /** What marks the row, where a subject may also have others. */
  readonly only?: string;
}

export function staleScores(before: Date): Sweep {
  return sweepWhere('ip_scores', `last_report_at < '${before.toISOString()}'`);
}

/** A ban in force is a reputation below 100, and so stays. */
export function recoveredReputations(recovery: Recovery, now: number): Sweep {
  return {
    table: 'reputations',
    find: async (connection, keys) =>
      (await readRows(connection, REPUTATIONS, keys))
        .filter((row) => reputationAt(row, recovery, now).value === CLEAN)
        .map((row) => row.key),
  };
}

/** A replay needs the decision both to skip the reports before it, and as the start for those after it. */
export const SPENT_DECISIONS = sweepWhere(
  'decisions',
  `NOT EXISTS (SELECT FROM reports WHERE reports.subject = decisions.subject)
   AND NOT EXISTS (SELECT FROM reputations WHERE reputations.subject = decisions.subject)`,
);

/** A network's addresses stay for as long as there is anything on it that could list it. */
export const SPENT_SEEN_ADDRESSES = sweepWhere(
  'seen_addresses',
  `NOT EXISTS (SELECT FROM ip_scores WHERE ip_scores.subject = seen_addresses.subject)
   AND NOT EXISTS (SELECT FROM reputations WHERE reputations.subject = seen_addresses.subject)
   AND NOT EXISTS (SELECT FROM blocks WHERE blocks.prefix = seen_addresses.subject)`,
);

/**
 * Walks the table with no lock, and takes the write lock only where it finds something. It then looks
 * again, because a report or a ban may have come in between. Returns the number of rows deleted.
 */
export async function runSweep(
  database: Database,
  writer: Writer,
  sweep: Sweep,
  signal: AbortSignal,
): Promise<number> {
  let deleted = 0;
  for (let after: string | undefined = ''; after !== undefined;) {
    signal.throwIfAborted();
    const from: string = after;
    const { last, candidates } = await thenRest(() => lookAfter(database, sweep, from));
    after = last;
    if (candidates.length === 0) continue;
    await thenRest(() =>
      writer.rewrite(async (connection) => {
        const keys = await sweep.find(connection, candidates);
        const text = `DELETE FROM ${sweep.table} WHERE ${hasKey('subject')} AND ${sweep.only ?? 'TRUE'}`;
        deleted += (await connection.query(text, [keys.join(',')])).rowCount ?? 0;
        return keys;
      }),
    );
  }
  return deleted;
}

function lookAfter(
  database: Database,
  sweep: Sweep,
  after: string,
): Promise<{ last: string | undefined; candidates: string[] }> {
  return database.withConnection(async (connection) => {
    const next = `subject > decode($1, 'hex') ORDER BY subject LIMIT ${SUBJECTS_PER_STEP}`;
    const keys = await selectKeys(connection, sweep.table, next, after);
    return { last: keys.at(-1), candidates: await sweep.find(connection, keys) };
  });
}

function sweepWhere(table: string, only: string): Sweep {
  const condition = `${hasKey('subject')} AND ${only}`;
  return {
    table,
    only,
    find: (connection, keys) => selectKeys(connection, table, condition, keys.join(',')),
  };
}

async function selectKeys(
  connection: pg.ClientBase,
  table: string,
  condition: string,
  parameter: string,
): Promise<string[]> {
  const { rows } = await connection.query<{ key: string }>(
    `SELECT DISTINCT ON (subject) encode(subject, 'hex') AS key FROM ${table} WHERE ${condition}`,
    [parameter],
  );
  return rows.map((row) => row.key);
}
