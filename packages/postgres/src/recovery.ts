import { closeSync } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { tryLock } from '@irdb/directory-lock';
import { codeOf, ifMissing, PostgresError } from './error.js';
import type { Log } from './log.js';
import { findServerProcesses, NAME_PREFIX, uniqueName } from './processes.js';

const KILL_AFTER_MS = 30_000;
const GIVE_UP_AFTER_MS = 45_000;
const POLL_MS = 25;

/**
 * Clears a cluster of whatever an earlier run left, and calls `use` with a lock on it. The caller must own the
 * directory around the cluster: that is what makes a server found here an orphan.
 *
 * Each PostgreSQL program is to inherit the lock, and passes it on to its children. Getting the lock is
 * therefore proof that the last of them is gone, even one that we cannot see.
 */
export async function withVacantCluster<T>(
  path: string,
  log: Log,
  use: (lock: number) => Promise<T>,
): Promise<T> {
  const lock = (await tryLock(path)) ?? (await evict(path, log));
  try {
    await removeStalePidFile(path);
    return await use(lock);
  } finally {
    closeSync(lock);
  }
}

async function evict(path: string, log: Log): Promise<number> {
  log('warn', `Ending the PostgreSQL processes that an earlier run left in ${path}`);
  const name = await uniqueName(path);
  const began = performance.now();

  while (performance.now() - began < GIVE_UP_AFTER_MS) {
    const processes = await findServerProcesses(name);
    const postmaster = processes.find(({ isPostmaster }) => isPostmaster);
    if (postmaster && performance.now() - began < KILL_AFTER_MS) {
      // A clean shutdown spares the next server a crash recovery.
      signal(postmaster.pid, 'SIGINT');
    } else {
      // A busy backend doesn't notice that its postmaster has died. What it committed is in the WAL.
      for (const { pid } of processes) signal(pid, 'SIGKILL');
    }
    await delay(POLL_MS);
    const lock = await tryLock(path);
    if (lock !== undefined) return lock;
  }
  throw new PostgresError(
    `${path} is still held by PostgreSQL processes that cannot be ended from here. ` +
      `They may belong to another user or container; look for "${name}" in the output of ps, and end them.`,
  );
}

function signal(pid: number, name: NodeJS.Signals): void {
  try {
    process.kill(pid, name);
  } catch (error) {
    // It has gone already, or is not ours to end: the lock tells which.
    if (codeOf(error) !== 'ESRCH' && codeOf(error) !== 'EPERM') throw error;
  }
}

/**
 * PostgreSQL takes any process that has the recorded pid, even a zombie, for a running server. We know better,
 * unless the last server was started by hand: that one holds no lock of ours, so PostgreSQL gets to judge.
 */
async function removeStalePidFile(path: string): Promise<void> {
  const lastCommand = await readFile(join(path, 'postmaster.opts'), 'utf8').catch(ifMissing);
  if (lastCommand && !lastCommand.includes(`cluster_name=${NAME_PREFIX}`)) return;
  await rm(join(path, 'postmaster.pid'), { force: true });
}
