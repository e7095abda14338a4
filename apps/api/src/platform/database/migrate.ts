import { hash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import pg from 'pg';
import type { Log } from '../logging/log.js';
import { StartupError } from '../settings/startup-error.js';
import { connect } from './connect.js';
import { requireUtf8 } from './encoding.js';
import { lockKey } from './lock-key.js';
import { isOutage } from './outage.js';
import { enterSchema, keepAlias, provideSchema, type Home } from './schema.js';
import { warningOfShiftedTimes } from './shifted-times.js';

const MIGRATION_LOCK = 0x69726400;

/** Prisma begins the first migration with this. It would fail for a role that may only use a schema of its own. */
const CREATE_PUBLIC = 'CREATE SCHEMA IF NOT EXISTS "public";';

/** The build copies the migrations beside the code; from source they are in the repository. */
const BUILT = new URL('../../migrations/', import.meta.url);
const MIGRATIONS = existsSync(BUILT) ? BUILT : new URL('../../../../../prisma/migrations/', import.meta.url);

const LEDGER = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

/**
 * Applies Prisma's pending migrations, records them in Prisma's own ledger, and returns their names.
 * Unlike `prisma migrate deploy`, it does so in one transaction, so a start that is killed half-way
 * leaves nothing to repair by hand. Replicas that start together take turns.
 */
export function migrate(url: string, log?: Pick<Log, 'warn'>): Promise<string[]> {
  return atStart(url, async (client, home) => {
    await beginMigration(client, home);
    const pending = await applyMigrations(client);
    // Of replicas that start together, only the one that migrates speaks of the upgrade.
    const isUpgrade = home.hasEarlyData && pending.length > 0;
    if (isUpgrade) await keepAlias(client, home);
    const shifted = isUpgrade ? await warningOfShiftedTimes(client) : undefined;
    await client.query('COMMIT');
    for (const warning of [home.warning, shifted]) if (warning) log?.warn(warning);
    return pending;
  });
}

/** Begins a transaction that holds the migration lock, and in which the schema exists. */
export async function beginMigration(client: pg.ClientBase, home: Home): Promise<void> {
  const key = lockKey(MIGRATION_LOCK, pg.escapeLiteral(home.schema));
  await client.query(`BEGIN; SELECT pg_advisory_xact_lock(${key})`);
  await provideSchema(client, home);
}

/** This release's migrations, in order. */
export async function knownMigrations(): Promise<string[]> {
  const entries = await readdir(MIGRATIONS, { withFileTypes: true });
  return entries
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort();
}

/** The migrations that a database has, in order. Refuses one of a newer release, and writes nothing. */
export async function appliedMigrations(client: pg.ClientBase): Promise<string[]> {
  const ledger = await client.query("SELECT WHERE to_regclass('_prisma_migrations') IS NOT NULL");
  if (ledger.rowCount === 0) return [];
  const { rows } = await client.query<{ name: string }>(
    'SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL',
  );
  const applied = rows.map(({ name }) => name).sort();
  const known = await knownMigrations();
  const newer = applied.find((name) => !known.includes(name));
  if (newer === undefined) return applied;
  throw new StartupError(
    `The database was written by a newer IRDB (it has migration ${newer}). Nothing was changed. ` +
      'Run that version or a later one. To go back, `irdb restore` a backup from before the upgrade ' +
      'into an empty DATA_DIR or database.',
  );
}

/** Applies those that are pending, or `only` those named. Comes after `beginMigration`. */
export async function applyMigrations(client: pg.ClientBase, only?: readonly string[]): Promise<string[]> {
  const applied = await appliedMigrations(client);
  const wanted = (await knownMigrations()).filter((name) => only?.includes(name) ?? true);
  const pending = wanted.filter((name) => !applied.includes(name));
  await client.query(LEDGER);
  for (const name of pending) await apply(client, name);
  return pending;
}

/** Lets a start refuse a newer schema, or any other database that `migrate` would, before it writes anything. */
export async function refuseNewerSchema(url: string): Promise<void> {
  await atStart(url, appliedMigrations);
}

export function findSchema(url: string): Promise<string> {
  return atStart(url, (_client, { schema }) => Promise.resolve(schema));
}

/** Lends a connection to a database that IRDB can run on, and explains its failures as those of a start. */
async function atStart<T>(url: string, work: (client: pg.ClientBase, home: Home) => Promise<T>): Promise<T> {
  const client = await connect(url);
  try {
    await requireUtf8(client);
    return await work(client, await enterSchema(client, url));
  } catch (error) {
    if (isOutage(error)) {
      throw new StartupError(
        `The database failed during the migration. Start again once it is back: ${(error as Error).message}`,
      );
    }
    if (!(error instanceof pg.DatabaseError)) throw error;
    throw new StartupError(`The database could not be migrated, and is unchanged: ${error.message}`);
  } finally {
    await client.end();
  }
}

async function apply(client: pg.ClientBase, name: string): Promise<void> {
  const sql = await readFile(new URL(`${name}/migration.sql`, MIGRATIONS), 'utf8');
  await client.query(sql.replace(CREATE_PUBLIC, ''));
  await client.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES (gen_random_uuid(), $1, $2, now(), 1)`,
    [hash('sha256', sql), name],
  );
}
