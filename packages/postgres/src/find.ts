import { closeSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { tryLock } from '@irdb/directory-lock';
import { clusterPath, hasCluster } from './cluster.js';
import { ifMissing, PostgresError } from './error.js';
import { explain, superuserUrl } from './start.js';

export type FoundPostgres =
  | { readonly state: 'absent' | 'stopped' }
  /** The URL connects as superuser, and holds the password. */
  | { readonly state: 'running'; readonly url: string };

/**
 * Tells what a directory holds, and how to reach the server that another process runs from it. Writes nothing.
 *
 * @throws {PostgresError} for data that `startPostgres` would refuse.
 */
export async function findPostgres(directory: string): Promise<FoundPostgres> {
  try {
    if (!(await hasCluster(directory))) return { state: 'absent' };
    // The lock decides: a killed server leaves its pid file behind, and its port to whoever takes it.
    const lock = await tryLock(directory);
    if (lock !== undefined) {
      closeSync(lock);
      return { state: 'stopped' };
    }
    const pidFile = await readFile(join(clusterPath(directory), 'postmaster.pid'), 'utf8').catch(ifMissing);
    const [, , , port, , , , status] = pidFile?.split('\n') ?? [];
    if (status?.trim() !== 'ready') {
      throw new PostgresError(
        `The PostgreSQL in ${directory} is starting or stopping. Try again in a moment.`,
      );
    }
    const password = await readFile(join(directory, 'password'), 'utf8');
    return { state: 'running', url: superuserUrl(password.trim(), Number(port)) };
  } catch (error) {
    throw explain(error, directory);
  }
}
