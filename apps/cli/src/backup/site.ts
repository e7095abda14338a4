/** The installation that `backup` and `restore` work on. */
import { join } from 'node:path';
import { BackupError, readSettings, StartupError, type BackupSummary } from '@irdb/api';
import { PostgresError, startPostgres } from '@irdb/postgres';
import { CommandError } from '@irdb/terminal';
import { findDataDir } from '../local/data-dir.js';
import { readEncryptionKey } from '../serve/secrets.js';
import { counted } from '../terminal/text.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

export interface Site {
  readonly dataDir: string;
  readonly postgresDir: string;
  /** Undefined for the embedded database. */
  readonly databaseUrl: string | undefined;
  readonly encryptionKey: string | undefined;
  /** Fires at Ctrl-C, so that no draft and no PostgreSQL is left behind. */
  readonly signal: AbortSignal;
}

/** Runs a command on the site that the environment names. `outcome` says what a failure has left. */
export async function atSite<T>(
  outcome: (error: unknown) => string,
  work: (site: Site) => Promise<T>,
): Promise<T> {
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  const { signal } = interruption;
  for (const name of SIGNALS) process.on(name, interrupt);
  try {
    const { DATA_DIR, DATABASE_URL, ENCRYPTION_KEY } = process.env;
    const settings = readSettings({ DATABASE_URL, ENCRYPTION_KEY });
    const dataDir = findDataDir(DATA_DIR);
    return await work({
      dataDir,
      postgresDir: join(dataDir, 'postgres'),
      databaseUrl: settings.DATABASE_URL,
      encryptionKey: settings.ENCRYPTION_KEY ?? (await readEncryptionKey(dataDir)),
      signal,
    });
  } catch (error) {
    if (signal.aborted) throw new CommandError('failed', `Interrupted. ${outcome(error)}`.trim());
    if (error instanceof BackupError)
      throw new CommandError('failed', `${error.message} ${outcome(error)}`.trim());
    if (!(error instanceof StartupError || error instanceof PostgresError)) throw error;
    throw new CommandError('failed', error.message.replace(/\s*\n\s*/g, ' '));
  } finally {
    for (const name of SIGNALS) process.off(name, interrupt);
  }
}

/** Runs the embedded PostgreSQL for as long as `work` takes. No server can start from it meanwhile. */
export async function withEmbedded<T>(site: Site, work: (url: string) => Promise<T>): Promise<T> {
  const postgres = await startPostgres({ directory: site.postgresDir });
  try {
    return await work(postgres.url);
  } finally {
    await postgres.stop();
  }
}

/** Names the database without its password. */
export function databaseOf({ dataDir, databaseUrl }: Site): string {
  return databaseUrl ? 'the database of DATABASE_URL' : dataDir;
}

export function amountOf({ rows }: BackupSummary): string {
  const total = Object.values(rows).reduce((sum, count) => sum + count, 0);
  return `${counted(rows.reports ?? 0, 'report')} (${counted(total, 'row')} in all)`;
}
