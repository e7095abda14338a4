import { createHash } from 'node:crypto';
import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type pg from 'pg';
import copyStreams from 'pg-copy-streams';
import { appliedMigrations } from '../../platform/database/migrate.js';
import { identifiers, LEDGER, namesOf, readSequences, readTables } from './catalogue.js';
import {
  BackupError,
  END_OF_TABLE,
  FORMAT,
  SIGNATURE,
  type BackupSummary,
  type Manifest,
  type Trailer,
} from './format.js';
import { findUnreadable, SEALED_TABLE } from './sealed-secrets.js';
import { withSession, type SessionOptions } from './session.js';

/** A higher level would take a core from the server for longer, and save little. */
const GZIP = { level: 3, chunkSize: 1 << 18 };
const NEWLINE = 0x0a;

export interface BackupOptions extends SessionOptions {
  readonly encryptionKey: string | undefined;
  readonly output: Writable;
}

/** Streams one snapshot of the database. It takes no lock that a report or an admin's change waits for. */
export function backUp({ encryptionKey, output, ...session }: BackupOptions): Promise<BackupSummary> {
  return withSession(session, async (client) => {
    await beginSnapshot(client);
    const manifest = await describe(client, encryptionKey);
    const hasSecrets = namesOf(manifest.tables).includes(SEALED_TABLE);
    const unreadable = hasSecrets ? await findUnreadable(client, encryptionKey) : [];

    const rows: Trailer['rows'] = {};
    const text = withTrailer(contents(client, manifest, rows), rows);
    await pipeline(text, createGzip(GZIP), output, { signal: session.signal }).catch((error: unknown) => {
      // A closed pipe would otherwise pass for a lost connection.
      if ((error as NodeJS.ErrnoException).syscall !== 'write') throw error;
      throw new BackupError(`Cannot write the backup: ${(error as Error).message}.`);
    });
    await client.query('COMMIT');

    const warning =
      `The backup has no key for the Hawk secrets of ${unreadable.join(', ')}. ` +
      "Give this command the server's ENCRYPTION_KEY or DATA_DIR, and back up again.";
    return { createdAt: manifest.created_at, rows, notes: unreadable.length > 0 ? [warning] : [] };
  });
}

/** The locks come before the snapshot, so that no migration rewrites a table under it. */
async function beginSnapshot(client: pg.ClientBase): Promise<void> {
  if ((await appliedMigrations(client)).length === 0) {
    throw new BackupError('The database holds no data of IRDB, so there is nothing to back up.');
  }
  const tables = identifiers([LEDGER, ...namesOf(await readTables(client))]);
  await client.query(`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; LOCK ${tables} IN ACCESS SHARE MODE`);
}

async function describe(client: pg.ClientBase, encryptionKey: string | undefined): Promise<Manifest> {
  const manifest: Manifest = {
    created_at: new Date().toISOString(),
    migrations: await appliedMigrations(client),
    encryption_key: encryptionKey ?? null,
    tables: await readTables(client),
    sequences: [],
  };
  // Sequences are outside the snapshot. Read after it, they are at least as far as its rows.
  for (const name of await readSequences(client)) {
    const { rows } = await client.query<Manifest['sequences'][number]>(
      `SELECT $1::text AS name, last_value::text AS value, is_called FROM ${identifiers([name])}`,
      [name],
    );
    manifest.sequences.push(...rows);
  }
  return manifest;
}

/** Counts each table's rows into `rows` on the way. */
async function* contents(
  client: pg.ClientBase,
  manifest: Manifest,
  rows: Trailer['rows'],
): AsyncGenerator<Buffer | string> {
  yield `${SIGNATURE}${FORMAT}\n${JSON.stringify(manifest)}\n`;
  for (const { name, columns } of manifest.tables) {
    const copy = copyStreams.to(`COPY ${identifiers([name])} (${identifiers(columns)}) TO STDOUT`);
    // It also reports the connection's end after we have given up on it.
    copy.on('error', () => undefined);
    let count = 0;
    for await (const chunk of client.query(copy) as AsyncIterable<Buffer>) {
      for (let at = chunk.indexOf(NEWLINE); at >= 0; at = chunk.indexOf(NEWLINE, at + 1)) count++;
      yield chunk;
    }
    rows[name] = count;
    yield END_OF_TABLE;
  }
}

async function* withTrailer(
  text: AsyncIterable<Buffer | string>,
  rows: Trailer['rows'],
): AsyncGenerator<Buffer | string> {
  const hash = createHash('sha256');
  for await (const chunk of text) {
    hash.update(chunk);
    yield chunk;
  }
  yield `${JSON.stringify({ rows, sha256: hash.digest('hex') } satisfies Trailer)}\n`;
}
