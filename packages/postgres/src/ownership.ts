import { closeSync } from 'node:fs';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { tryLock } from '@irdb/directory-lock';
import { ifMissing, PostgresError } from './error.js';

/** Time for an owner that was just killed to be gone, or for one that just won to have written its pid. */
const PATIENCE_MS = 500;
const POLL_MS = 50;

/** Creates the directory if need be and makes this process its only user. Returns the way to give it up. */
export async function claimDirectory(directory: string): Promise<() => Promise<void>> {
  await mkdir(directory, { recursive: true, mode: 0o700 });
  // The pid serves the message only; the lock decides.
  const pidFile = join(directory, 'owner.pid');
  const deadline = performance.now() + PATIENCE_MS;

  let lock: number | undefined;
  while ((lock = await tryLock(directory)) === undefined) {
    if (performance.now() > deadline) {
      const pid = (await readFile(pidFile, 'utf8').catch(ifMissing)) ?? 'unknown';
      throw new PostgresError(
        `${directory} is in use by another IRDB (pid ${pid.trim()}). Stop that one, or give this one its own DATA_DIR.`,
      );
    }
    await delay(POLL_MS);
  }

  try {
    await rm(pidFile, { force: true });
    await writeFile(pidFile, `${process.pid}\n`, { flag: 'wx' });
  } catch (error) {
    closeSync(lock);
    throw error;
  }
  return () => rm(pidFile, { force: true }).finally(() => closeSync(lock));
}
