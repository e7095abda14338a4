import { randomBytes } from 'node:crypto';
import pg from 'pg';

export const TEMPLATE = 'irdb_template';

/** Where every test's tables are. The name needs quotes. */
const SCHEMA = "IRDB's data";

/** What every session of the test server starts with. */
export const HOSTILE = {
  TimeZone: 'Pacific/Chatham',
  DateStyle: 'SQL, DMY',
  IntervalStyle: 'sql_standard',
  extra_float_digits: '-12',
  bytea_output: 'escape',
  client_encoding: 'LATIN1',
  standard_conforming_strings: 'off',
  backslash_quote: 'off',
  array_nulls: 'off',
  transform_null_equals: 'on',
  quote_all_identifiers: 'on',
  session_replication_role: 'replica',
  default_transaction_isolation: 'serializable',
  default_transaction_deferrable: 'on',
  synchronous_commit: 'off',
  exit_on_error: 'on',
  lock_timeout: '1ms',
  // These also run before a session can change them, so a busy machine needs some room.
  statement_timeout: '5s',
  transaction_timeout: '5s',
  idle_in_transaction_session_timeout: '5s',
  idle_session_timeout: '5s',
};

/** A connection for a test's own SQL, with PostgreSQL's built-in values in place of the hostile ones. */
export async function plainClient(url: string) {
  const client = await new pg.Client(url).connect();
  await client.query(
    "SELECT set_config(name, boot_val, false) FROM pg_settings WHERE source = 'global' AND name = ANY ($1)",
    [Object.keys(HOSTILE)],
  );
  return client;
}

export async function query(url: string, text: string, values?: unknown[]) {
  const client = await plainClient(url);
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** In Turkish, `lower('I')` is not `i`, and text does not sort by its bytes. */
const TURKISH = "LOCALE_PROVIDER icu ICU_LOCALE 'tr'";

/**
 * Creates a database on the server of `serverUrl`, and returns its URL. One from `template0` has an empty `SCHEMA`.
 * The URL names that schema, and it is the search path of the tests' own queries.
 */
export async function createDatabase(
  serverUrl: string,
  { name = `test_${randomBytes(8).toString('hex')}`, template = TEMPLATE } = {},
) {
  const schema = pg.escapeIdentifier(SCHEMA);
  const url = await createBareDatabase(serverUrl, `TEMPLATE ${template} ${TURKISH}`, name);
  await query(
    url,
    `CREATE SCHEMA IF NOT EXISTS ${schema}; ALTER DATABASE ${name} SET search_path = ${schema}`,
  );
  return `${url}?schema=${encodeURIComponent(SCHEMA)}`;
}

/** A database with only `public`, and no search path of its own. */
export async function createBareDatabase(
  serverUrl: string,
  clauses = 'TEMPLATE template0',
  name = `test_${randomBytes(8).toString('hex')}`,
) {
  await query(serverUrl, `CREATE DATABASE ${name} ${clauses}`);
  const url = new URL(serverUrl);
  url.pathname = name;
  return url.href;
}
