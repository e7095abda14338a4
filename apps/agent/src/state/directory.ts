import { createHash } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';
import { LockError, tryLock } from '@irdb/directory-lock';
import { CommandError } from '@irdb/terminal';
import { reasonOf } from '../system-error.js';

/** Creates and locks the directory for following these logs. By default each set of logs has its own. */
export function claimForLogs(
  chosen: string | undefined,
  logs: readonly string[],
  journal: boolean,
): Promise<string> {
  // The logs are absolute paths, so none is called `journal`.
  const sources = [...logs, ...(journal ? ['journal'] : [])].sort();
  return claim(chosen ?? join(defaultRoot(), `follow-${digestOf(sources)}`));
}

/**
 * Creates and locks a directory for a run that keeps only a spool. By default it is the first free one of
 * this server's, so that runs can overlap, and the next run sends what this one leaves behind.
 */
export async function claimForServer(chosen: string | undefined, url: string): Promise<string> {
  if (chosen !== undefined) return claim(chosen);
  for (let slot = 1; ; slot++) {
    const directory = join(defaultRoot(), `batch-${digestOf([url])}-${slot}`);
    if (await tryClaim(directory)) return directory;
  }
}

/** Creates and locks this very directory. */
export async function claim(directory: string): Promise<string> {
  if (await tryClaim(directory)) return resolve(directory);
  throw new CommandError(
    'failed',
    `Another irdb-agent is using ${directory}. Stop it, or give this one its own --state-dir.`,
  );
}

/** The lock is never given up, so it lasts for the life of this process. Actions don't inherit it. */
async function tryClaim(directory: string): Promise<boolean> {
  try {
    mkdirSync(directory, { recursive: true, mode: 0o700 });
    return (await tryLock(directory, 'The agent')) !== undefined;
  } catch (error) {
    if (error instanceof LockError) throw new CommandError('failed', error.message);
    throw new CommandError(
      'failed',
      `Cannot keep state in ${directory}: ${reasonOf(error)}. Choose another with --state-dir.`,
    );
  }
}

function defaultRoot(): string {
  const { STATE_DIRECTORY = '', XDG_STATE_HOME = '' } = process.env;
  // systemd joins several with colons.
  const [ofService] = STATE_DIRECTORY.split(':');
  if (ofService) return ofService;
  return join(isAbsolute(XDG_STATE_HOME) ? XDG_STATE_HOME : join(homedir(), '.local/state'), 'irdb-agent');
}

function digestOf(parts: readonly string[]): string {
  return createHash('sha256').update(parts.join('\0')).digest('hex').slice(0, 12);
}
