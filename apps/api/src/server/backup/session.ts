import pg from 'pg';
import { connect } from '../../platform/database/connect.js';
import { isOutage } from '../../platform/database/outage.js';
import { enterSchema, type Home } from '../../platform/database/schema.js';
import type { SessionSettings } from '../../platform/database/session.js';
import { BackupError } from './format.js';

/** A policy that hides rows then fails the copy, rather than leave them out of it. */
const SETTINGS: SessionSettings = { application_name: 'irdb-backup', row_security: 'off' };

export interface SessionOptions {
  readonly databaseUrl: string;
  readonly signal?: AbortSignal;
}

/** Lends a connection of its own. Ending it rolls back whatever was not committed. */
export async function withSession<T>(
  { databaseUrl, signal }: SessionOptions,
  work: (client: pg.Client, home: Home) => Promise<T>,
): Promise<T> {
  const client = await connect(databaseUrl, SETTINGS);
  const hangUp = (): void => void client.connection.stream.destroy();
  signal?.addEventListener('abort', hangUp);
  try {
    signal?.throwIfAborted();
    const result = await work(client, await enterSchema(client, databaseUrl));
    await client.end();
    return result;
  } catch (error) {
    // In the middle of a COPY there is no polite way out.
    hangUp();
    if (error instanceof BackupError) throw error;
    if (!(error instanceof pg.DatabaseError || isOutage(error))) throw error;
    throw new BackupError(`The database failed: ${(error as Error).message}.`);
  } finally {
    signal?.removeEventListener('abort', hangUp);
  }
}
