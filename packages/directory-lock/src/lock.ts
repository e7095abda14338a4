import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, openSync } from 'node:fs';

const READ_DIRECTORY = constants.O_RDONLY | constants.O_DIRECTORY;
const DARWIN_O_EXLOCK = 0x20;

/** This machine or file system cannot lock at all. The message tells the operator what is needed. */
export class LockError extends Error {
  override readonly name = 'LockError';
}

/**
 * Takes flock(2) on a directory and returns the descriptor, or nothing if the lock is taken.
 *
 * The lock lasts until every process that has the descriptor has closed it or died. So unlike a pid file it is
 * never stale, and reused pids, zombies and pid namespaces don't fool it. A child process has the descriptor
 * only if it is given it. The descriptor is a bare number because the garbage collector may close a FileHandle.
 *
 * @param caller What the message of a `LockError` calls the program that wants the lock.
 * @throws {LockError} if locking doesn't work here. A directory that can't be opened gives the system's error.
 */
export async function tryLock(directory: string, caller = 'IRDB'): Promise<number | undefined> {
  if (process.platform === 'darwin') return lockWhileOpening(directory);

  // Node has no flock(2). The lock belongs to the open file, so it stays ours when flock(1) has exited.
  const fd = openSync(directory, READ_DIRECTORY);
  const { status, problem } = await runFlock(fd);
  if (status === 0) return fd;
  closeSync(fd);
  if (status === 1 && problem === '') return undefined;
  throw new LockError(
    `Cannot lock ${directory}: ${problem}. ${caller} needs the flock program (util-linux) and a local file system.`,
  );
}

function lockWhileOpening(directory: string): number | undefined {
  try {
    return openSync(directory, READ_DIRECTORY | constants.O_NONBLOCK | DARWIN_O_EXLOCK);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EAGAIN') return undefined;
    throw error;
  }
}

/** Never rejects. The status is null if flock(1) was killed or could not be started. */
async function runFlock(fd: number): Promise<{ status: number | null; problem: string }> {
  try {
    const child = spawn('flock', ['-xn', '3'], {
      stdio: ['ignore', 'ignore', 'pipe', fd],
      // A process group of its own is out of reach of the terminal's Ctrl-C.
      detached: true,
      cwd: '/',
      // Our own environment holds secrets.
      env: { PATH: `${process.env.PATH ?? '/usr/local/bin'}:/usr/bin:/bin`, LC_ALL: 'C' },
    });
    let stderr = '';
    child.stderr?.setEncoding('utf8').on('data', (text: string) => (stderr += text));
    await once(child, 'close');
    return { status: child.exitCode, problem: stderr.trim() || (child.signalCode ?? '') };
  } catch (error) {
    return { status: null, problem: (error as Error).message };
  }
}
