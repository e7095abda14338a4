/** What every session is set to, whatever the server, the role, the database or the URL had chosen for it. */
import pg from 'pg';

export type SessionSettings = Readonly<Record<string, string>>;

/**
 * `default_transaction_read_only` is left alone: operators fence off a server with it, and the watchdog obeys.
 * Settings that only affect speed are theirs too.
 */
const PINNED: SessionSettings = {
  // Prisma writes a time without its offset, and ignores the offset of one that it reads.
  TimeZone: 'UTC',

  // The text of values, as the driver and the backup format expect it.
  client_encoding: 'UTF8',
  DateStyle: 'ISO, YMD',
  IntervalStyle: 'postgres',
  extra_float_digits: '3',
  bytea_output: 'hex',

  // What a statement means.
  standard_conforming_strings: 'on',
  array_nulls: 'on',
  transform_null_equals: 'off',
  // With `replica`, foreign keys neither refuse nor cascade.
  session_replication_role: 'origin',

  // A statement that has waited for the write lock must see what was committed meanwhile.
  default_transaction_isolation: 'read committed',
  synchronous_commit: 'on',

  // IRDB has its own limits. These would cut off a migration or an import, or free the lock of a running job.
  statement_timeout: '0',
  lock_timeout: '0',
  transaction_timeout: '0',
  idle_in_transaction_session_timeout: '0',
  idle_session_timeout: '0',
  exit_on_error: 'off',
};

/**
 * Sets all of the above, and `further` on top. It is a query because poolers refuse startup options. A value that is
 * right already is set too, or a reload of the server's configuration could change it. The exceptions are a setting
 * that this version lacks, and the one that only a superuser may set.
 */
export async function pinSession(client: pg.ClientBase, further: SessionSettings = {}): Promise<void> {
  const rows = Object.entries({ ...PINNED, ...further }).map(
    ([name, value]) => `(${pg.escapeLiteral(name)}, ${pg.escapeLiteral(value)})`,
  );
  await client.query(`
    SET statement_timeout = 0;
    SELECT set_config(name, value, false) FROM (VALUES ${rows.join()}) AS wanted (name, value)
    WHERE current_setting(name, true) IS NOT NULL
      AND (name <> 'session_replication_role' OR current_setting(name, true) <> value)`);
}
