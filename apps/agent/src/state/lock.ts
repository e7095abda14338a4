import { spawnSync } from 'node:child_process';
import { closeSync, constants, openSync } from 'node:fs';
import { CommandError } from '@irdb/terminal';
import { codeOf } from '../system-error.js';

const DARWIN_O_EXLOCK = 0x20;

/**
 * Takes flock(2) on a directory for the life of this process, and returns false if another has it.
 * Unlike a pid file it is never stale, not even after kill -9. Actions don't inherit it.
 */
export function tryLock(directory: string): boolean {
  if (process.platform === 'darwin') return lockWhileOpening(directory);

  // Node has no flock(2). The lock belongs to the open file, so it stays ours when flock(1) has exited.
  const fd = openSync(directory, 'r');
  const { status, stderr, error } = spawnSync('flock', ['-xn', '3'], {
    stdio: ['ignore', 'ignore', 'pipe', fd],
    encoding: 'utf8',
  });
  if (status === 0) return true;
  closeSync(fd);
  if (status === 1 && stderr === '') return false;
  throw new CommandError(
    'failed',
    `Cannot lock ${directory}: ${error?.message ?? stderr.trim()}. The agent needs the flock program (util-linux) and a local file system.`,
  );
}

function lockWhileOpening(directory: string): boolean {
  try {
    openSync(directory, constants.O_RDONLY | constants.O_NONBLOCK | DARWIN_O_EXLOCK);
    return true;
  } catch (error) {
    if (codeOf(error) === 'EAGAIN') return false;
    throw error;
  }
}
