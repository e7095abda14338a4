import { resolve } from 'node:path';
import { LockError } from '@irdb/directory-lock';
import { chooseAccount } from './account.js';
import { provideBinaries } from './binaries.js';
import { clusterPath, hasCluster, prepareCluster } from './cluster.js';
import { codeOf, messageOf, PostgresError } from './error.js';
import type { Log } from './log.js';
import { claimDirectory } from './ownership.js';
import { DATABASE, HOST, SUPERUSER } from './settings.js';
import { Supervisor } from './supervisor.js';

export interface PostgresOptions {
  /** Created on first use. Holds `cluster/`, the superuser's `password` and, while in use, `owner.pid`. */
  directory: string;
  /** Receives the server's log and ours, never a statement or its parameters. */
  onLog?: Log;
}

export interface EmbeddedPostgres {
  /** Connects as superuser and holds the password. Valid until `stop()`, across restarts of a crashed server. */
  readonly url: string;
  /** Shuts down cleanly, ending open connections, and frees the directory. May be called more than once. */
  stop(): Promise<void>;
}

type Undo = () => Promise<void>;

/**
 * Runs a private PostgreSQL on a loopback port, and resolves once it accepts connections. Recovers from
 * whatever a killed run left behind, and restarts a server that dies.
 *
 * @throws {PostgresError} with nothing left running and the directory free.
 */
export async function startPostgres(options: PostgresOptions): Promise<EmbeddedPostgres> {
  const directory = resolve(options.directory);
  const log = options.onLog ?? (() => undefined);
  const undo: Undo[] = [];

  try {
    // Data that is not for us is refused before anything is written beside it.
    await hasCluster(directory);
    undo.push(await claimDirectory(directory));

    const account = await chooseAccount(clusterPath(directory));
    const binaries = await provideBinaries(directory, account, log);
    undo.push(() => binaries.release());

    const site = { directory, bin: binaries.bin, account, log };
    const password = await prepareCluster(site);
    const supervisor = await Supervisor.start(site);
    undo.push(() => supervisor.stop());

    let stopped: Promise<void> | undefined;
    return {
      url: superuserUrl(password, supervisor.port),
      stop: () => (stopped ??= unwind(undo, log)),
    };
  } catch (error) {
    await unwind(undo, log);
    throw explain(error, directory);
  }
}

export function superuserUrl(password: string, port: number): string {
  return `postgresql://${SUPERUSER}:${encodeURIComponent(password)}@${HOST}:${port}/${DATABASE}`;
}

/** A step that fails must neither keep the directory locked nor hide the error that we are cleaning up after. */
async function unwind(steps: readonly Undo[], log: Log): Promise<void> {
  for (const step of steps.toReversed()) {
    await step().catch((error: unknown) =>
      log('error', `Cannot clean up after PostgreSQL: ${messageOf(error)}`),
    );
  }
}

export function explain(cause: unknown, directory: string): PostgresError {
  if (cause instanceof PostgresError) return cause;
  if (cause instanceof LockError) return new PostgresError(cause.message, { cause });
  return new PostgresError(`Cannot run PostgreSQL in ${directory} (${messageOf(cause)}). ${remedy(cause)}`, {
    cause,
  });
}

function remedy(cause: unknown): string {
  switch (codeOf(cause)) {
    case 'ENOTDIR':
    case 'EEXIST':
      return 'A file stands where a directory is needed: move it, or choose another DATA_DIR.';
    case 'EACCES':
    case 'EPERM':
    case 'EROFS':
      return `It must belong to this user (uid ${String(process.geteuid?.())}) and be writable: fix that, or choose another DATA_DIR.`;
    case 'ENOSPC':
    case 'EDQUOT':
      return 'Free some space, or choose another DATA_DIR.';
    default:
      return 'Fix the cause, choose another DATA_DIR, or set DATABASE_URL.';
  }
}
