/**
 * Keeps bouncers right across the restore of a backup. A restore takes the journals back in time, but bouncers go on
 * blocking what they were sent since the backup, and the restored journals would never delete those prefixes. So
 * `readTold` collects what the old database has told bouncers, before that database is cleared, and `rewindBouncers`
 * carries it over into the restored database.
 */
import type pg from 'pg';
import { createJournal } from './journal-sql.js';
import { PrefixSet } from './prefix-set.js';

/** What a database that is being replaced has told bouncers. */
export interface Told {
  /** By policy, the concatenated keys of every prefix that a bouncer may be blocking. */
  readonly prefixes: readonly { readonly policyId: number; readonly keys: Buffer }[];
  /** The rows of `bouncer_cursors`, as JSON. */
  readonly cursors: string;
}

export const NOTHING_TOLD: Told = { prefixes: [], cursors: '[]' };

export async function readTold(client: pg.ClientBase): Promise<Told> {
  const prefixes = await client.query<Told['prefixes'][number]>(`
    SELECT policy_id AS "policyId", forgotten || snapshot || coalesce(
      (SELECT string_agg(added || removed, '') FROM bouncer_changes WHERE policy_id = journal.policy_id), '') AS keys
    FROM bouncer_journals journal`);
  const cursors = await client.query('SELECT * FROM bouncer_cursors');
  return { prefixes: prefixes.rows, cursors: JSON.stringify(cursors.rows) };
}

/**
 * Rewinds every cursor to 0, so that each bouncer's next poll gets the whole list, and returns the number of cursors. A
 * whole list also deletes the journal's `forgotten` prefixes, unless they are listed. So the prefixes in `told` are
 * added to `forgotten`. The old cursors are merged in too, since they name the policies whose prefixes each bouncer may
 * be blocking.
 */
export async function rewindBouncers(client: pg.ClientBase, told: Told): Promise<number> {
  for (const { policyId, keys } of told.prefixes) {
    await createJournal(client, policyId, { snapshot: Buffer.alloc(0), revision: 0, at: Date.now() });
    await client.query('UPDATE bouncer_journals SET forgotten = forgotten || $2 WHERE policy_id = $1', [
      policyId,
      new PrefixSet().addKeys(keys).toKeys(),
    ]);
  }
  await client.query(
    `INSERT INTO bouncer_cursors AS restored SELECT * FROM json_populate_recordset(NULL::bouncer_cursors, $1)
     ON CONFLICT (token_id, bouncer) DO UPDATE
     SET policy_ids = ARRAY(SELECT DISTINCT unnest(restored.policy_ids || excluded.policy_ids))`,
    [told.cursors],
  );
  return (await client.query('UPDATE bouncer_cursors SET sequence = 0, sent = 0')).rowCount ?? 0;
}
