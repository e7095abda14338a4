import type { Writable } from 'node:stream';
import { backUp, BackupError, type BackupSummary } from '@irdb/api';
import { findPostgres } from '@irdb/postgres';
import { CommandError, note } from '@irdb/terminal';
import { findLocalServer } from '../local/local-server.js';
import type { Result } from '../terminal/output.js';
import { writeNewFile } from './new-file.js';
import { amountOf, atSite, databaseOf, withEmbedded, type Site } from './site.js';

const outcome = (): string => 'No backup was made.';

export function backUpTo(file: string, force: boolean): Promise<Result> {
  return atSite(outcome, async (site) => {
    const summary = await writeNewFile(file, force, (output) => snapshot(site, output)).catch(
      explainWriting(file),
    );
    return {
      json: { file, created_at: summary.createdAt, rows: summary.rows },
      lines: [`Backed up ${amountOf(summary)} from ${databaseOf(site)} to ${file}.`],
      notes: summary.notes,
    };
  });
}

export async function backUpToStdout(wantsJson: boolean): Promise<void> {
  if (wantsJson) throw new CommandError('usage', 'The backup takes stdout, so there is no room for --json.');
  if (process.stdout.isTTY)
    throw new CommandError('usage', 'A backup is binary. Name a file, or redirect stdout.');
  await atSite(outcome, async (site) => {
    const summary = await snapshot(site, process.stdout).catch(explainWriting('stdout'));
    [`Backed up ${amountOf(summary)} from ${databaseOf(site)}.`, ...summary.notes].forEach(note);
  });
}

async function snapshot(site: Site, output: Writable): Promise<BackupSummary> {
  const { dataDir, encryptionKey, signal } = site;
  const from = (databaseUrl: string): Promise<BackupSummary> =>
    backUp({ databaseUrl, encryptionKey, output, signal });
  if (site.databaseUrl) return from(site.databaseUrl);

  const found = await findPostgres(site.postgresDir);
  if (found.state === 'running') return from(found.url);
  if (found.state === 'absent') {
    throw new BackupError(`${dataDir} has no database. Set DATA_DIR or DATABASE_URL as for the server.`);
  }
  // After a move to an external database, the embedded one is still there, and out of date.
  if (await findLocalServer(dataDir)) {
    throw new BackupError(
      `The server of ${dataDir} is not using its embedded database. Set DATABASE_URL as for the server; ` +
        'if none is running, delete server.json there.',
    );
  }
  return withEmbedded(site, from);
}

function explainWriting(place: string): (error: unknown) => never {
  return (error) => {
    const { syscall, message } = error as NodeJS.ErrnoException;
    throw syscall ? new BackupError(`Cannot write to ${place}: ${message}.`) : error;
  };
}
