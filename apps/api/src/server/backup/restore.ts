import type { Readable } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import type pg from 'pg';
import { requireUtf8 } from '../../platform/database/encoding.js';
import { appliedMigrations, applyMigrations, beginMigration } from '../../platform/database/migrate.js';
import { isEarly, keepAlias, serverName } from '../../platform/database/schema.js';
import { SHIFTED_IN_BACKUP } from '../../platform/database/shifted-times.js';
import { NOTHING_TOLD, readTold, rewindBouncers, type Told } from '../../protocols/crowdsec/rewind.js';
import { readHead, restartChangeFeed } from '../../state/change-feed/change-feed.js';
import { BackupReader } from './backup-reader.js';
import { dropSchemaObjects, identifiers, namesOf, readTables } from './catalogue.js';
import { BackupError, type BackupSummary } from './format.js';
import { load } from './load.js';
import { findUnreadable, reseal } from './sealed-secrets.js';
import { withSession, type SessionOptions } from './session.js';

/** The connections of a server that has just stopped take a moment to go. */
const LOOKS_FOR_SERVER = 10;
const LOOK_AGAIN_MS = 50;

export interface RestoreOptions extends SessionOptions {
  readonly input: Readable;
  /** Whether to replace the data that the database holds. */
  readonly force: boolean;
  /** The key that the server will run with, if it has one already. The secrets are encrypted with it. */
  readonly encryptionKey: string | undefined;
  /** Otherwise this gets the backup's key, before the commit, so that no crash leaves secrets without it. */
  readonly keepKey: (key: string) => Promise<void>;
}

/** Makes the database that of the backup, at this release's schema, in one transaction. */
export function restore(options: RestoreOptions): Promise<BackupSummary> {
  return withSession(options, async (client, home) => {
    await requireUtf8(client);
    const reader = new BackupReader(options.input);
    const manifest = await reader.start();
    // A server that starts from here on waits for the lock.
    await beginMigration(client, home);
    await refuseWhileServed(client, home.schema, options.databaseUrl);
    const { revision, told, dropped } = await clear(client, options.force);

    await applyMigrations(client, manifest.migrations);
    const { rows, leftOut } = await load(client, reader, manifest);
    const migrated = await applyMigrations(client);
    await keepAlias(client, home);
    const tables = namesOf(await readTables(client));
    const foreign = dropped.filter((name) => !tables.includes(name));
    if (foreign.length > 0) throw notOurs(foreign);

    await restartChangeFeed(client, revision);
    const bouncers = await rewindBouncers(client, told);
    await client.query(`ANALYZE ${identifiers(tables)}`);
    const notes = await takeKey(client, manifest.encryption_key ?? undefined, options);
    await client.query('COMMIT').catch((error: unknown) => {
      throw new UnsureCommit(error);
    });

    if (home.warning) notes.push(home.warning);
    if (migrated.length > 0) {
      const caution = isEarly(manifest.migrations) ? ` ${SHIFTED_IN_BACKUP}` : '';
      notes.push(`Migrated it to ${String(migrated.at(-1))}.${caution}`);
    }
    if (leftOut.length > 0) notes.push(`Left out tables that are not IRDB's: ${leftOut.join(', ')}.`);
    if (bouncers > 0 && told.prefixes.length === 0) {
      notes.push(
        'Restart CrowdSec bouncers that polled after the backup was taken, to drop their later bans.',
      );
    }
    return { createdAt: manifest.created_at, rows, notes };
  });
}

/** The one failure after which the database may have changed. */
export class UnsureCommit extends BackupError {
  constructor(cause: unknown) {
    super(
      `The commit got no clear answer (${(cause as Error).message}), so the restore is either whole or undone. Run it again.`,
    );
  }
}

/** A server asks its database ten times a second, so it always has a connection. */
async function refuseWhileServed(client: pg.ClientBase, schema: string, url: string): Promise<void> {
  const names = [serverName(schema), serverName(schema, url)];
  for (let look = 0; look < LOOKS_FOR_SERVER; look++) {
    await client.query('SELECT pg_stat_clear_snapshot()');
    const { rowCount } = await client.query(
      'SELECT FROM pg_stat_activity WHERE datname = current_database() AND application_name = ANY ($1)',
      [names],
    );
    if (rowCount === 0) return;
    await delay(LOOK_AGAIN_MS);
  }
  throw new BackupError('An IRDB server is using this database. Stop it, and every replica, first.');
}

async function clear(
  client: pg.ClientBase,
  force: boolean,
): Promise<{ revision: number; told: Told; dropped: string[] }> {
  if ((await appliedMigrations(client)).length === 0) {
    const tables = namesOf(await readTables(client));
    if (tables.length > 0) throw notOurs(tables);
    return { revision: 0, told: NOTHING_TOLD, dropped: [] };
  }
  if (!force) {
    throw new BackupError(
      'The database holds data already. Restore into an empty one, or add --force to replace all of it.',
    );
  }
  // What follows knows only the present schema.
  await applyMigrations(client);
  const { revision } = await readHead(client);
  const before = { revision, told: await readTold(client), dropped: namesOf(await readTables(client)) };
  await dropSchemaObjects(client);
  return before;
}

function notOurs(tables: readonly string[]): BackupError {
  return new BackupError(
    `The database has tables that are not IRDB's (${tables.join(', ')}). Move them, or restore into an empty database.`,
  );
}

/** Returns what the operator has to know. */
async function takeKey(
  client: pg.ClientBase,
  backupKey: string | undefined,
  { encryptionKey, keepKey }: RestoreOptions,
): Promise<string[]> {
  const notes: string[] = [];
  if (backupKey && !encryptionKey) await keepKey(backupKey);
  if (backupKey && encryptionKey && backupKey !== encryptionKey) {
    const count = await reseal(client, backupKey, encryptionKey);
    if (count > 0) notes.push("The Hawk secrets are now encrypted with this installation's own key.");
  }
  const unreadable = await findUnreadable(client, encryptionKey ?? backupKey);
  if (unreadable.length > 0) {
    notes.push(
      `No key opens the Hawk secrets of ${unreadable.join(', ')}. Set the ENCRYPTION_KEY that they were stored under, or add them again.`,
    );
  }
  return notes;
}
