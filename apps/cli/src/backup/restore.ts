import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { addAbortSignal, type Readable } from 'node:stream';
import { BackupError, restore, UnsureCommit, verifyBackup, type BackupSummary } from '@irdb/api';
import { findPostgres } from '@irdb/postgres';
import { CommandError } from '@irdb/terminal';
import { keepEncryptionKey } from '../serve/secrets.js';
import type { Result } from '../terminal/output.js';
import { formatTime } from '../terminal/text.js';
import { amountOf, atSite, databaseOf, withEmbedded, type Site } from './site.js';

const outcome = (error: unknown): string => (error instanceof UnsureCommit ? '' : 'Nothing was restored.');

export function restoreFrom(file: string, force: boolean): Promise<Result> {
  if (file === '-' && process.stdin.isTTY) throw new CommandError('usage', 'Name a file, or redirect stdin.');
  return atSite(outcome, async (site) => {
    const { dataDir, encryptionKey, signal } = site;
    const open = (): Readable =>
      addAbortSignal(signal, file === '-' ? process.stdin : createReadStream(file));
    const into = async (databaseUrl: string): Promise<BackupSummary> => {
      // A failure to open it is reported by the first read.
      const input = open().on('error', () => undefined);
      const keepKey = (key: string): Promise<void> => keepEncryptionKey(dataDir, key);
      return restore({ databaseUrl, input, force, encryptionKey, keepKey, signal }).finally(() =>
        input.destroy(),
      );
    };

    if (!site.databaseUrl) await refuseRunning(site);
    // Reading is quick beside restoring, and a bad file then doesn't even leave an empty cluster.
    if (file !== '-' && !(await isPipe(file))) await verifyBackup(open());
    const summary = await (site.databaseUrl ? into(site.databaseUrl) : withEmbedded(site, into));
    return {
      json: { file, created_at: summary.createdAt, rows: summary.rows },
      lines: [
        `Restored ${amountOf(summary)} as of ${formatTime(summary.createdAt)} into ${databaseOf(site)}.`,
      ],
      notes: summary.notes,
    };
  });
}

async function refuseRunning({ dataDir, postgresDir }: Site): Promise<void> {
  if ((await findPostgres(postgresDir)).state !== 'running') return;
  throw new BackupError(`An IRDB server is using ${dataDir}. Stop it first.`);
}

/** A pipe can be read only once. */
async function isPipe(file: string): Promise<boolean> {
  const found = await stat(file).catch(() => undefined);
  return found !== undefined && (found.isFIFO() || found.isSocket());
}
