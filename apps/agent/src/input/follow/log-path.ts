import { closeSync, openSync, realpathSync, statSync } from 'node:fs';
import type { Note } from '@irdb/terminal';
import { reasonOf } from '../../system-error.js';
import { isAbsence } from '../pattern.js';
import { isGzip } from '../read-lines.js';
import { readAt } from './fingerprint.js';
import type { OpenFile, OpenFiles } from './open-files.js';
import { inodeOf, Tail } from './tail.js';

/** A log that is gone for less is only being rotated. */
const MISSING_MS = 5000;

/** A path that is followed, and the file that is behind it for now. */
export class LogPath {
  inode: string | undefined;
  /** Whether a file was ever open under this name, also before a restart. */
  hadFile = false;
  /** Why it cannot be followed, once that has been warned of. */
  failure: string | undefined;
  private failingSince: number | undefined;

  constructor(
    readonly path: string,
    /** Whether a pattern found it. Nobody has asked for this very file then, so it may go, or be no log at all. */
    readonly isMatch: boolean,
  ) {}

  /** Finds the file that is behind the path now. Returns it if it had to be opened, and throws if it cannot be. */
  look(files: OpenFiles): OpenFile | undefined {
    this.inode = undefined;
    const stats = statSync(this.path, { bigint: true });
    const known = files.get(inodeOf(stats));
    const tail = known ? undefined : this.open(stats.isFile());
    this.inode = (known?.tail ?? tail)?.inode;
    this.failingSince = this.failure = undefined;
    return tail && files.add(tail);
  }

  /** Warns once of a failure that lasts, or at once if `isUrgent`. */
  noteFailure(error: unknown, now: number, note: Note, isUrgent: boolean): void {
    if (this.isMatch && isAbsence(error)) return;
    const since = this.failingSince ?? now;
    const isDue = isUrgent || now - since >= MISSING_MS;
    // Infinity is never due, so it is said once.
    this.failingSince = isDue ? Infinity : since;
    if (!isDue) return;
    this.failure = reasonOf(error);
    const isAwaited = isUrgent && isAbsence(error);
    const problem = isAwaited
      ? `${this.path} does not exist`
      : `Cannot follow ${this.path}: ${reasonOf(error)}`;
    note(`warning: ${problem}. Waiting for it.`);
  }

  /** Where the path leads, past any symlinks. */
  get target(): string {
    try {
      return realpathSync(this.path);
    } catch {
      // It has gone this moment, which the next look finds out.
      return this.path;
    }
  }

  private open(isRegular: boolean): Tail | undefined {
    if (isRegular) {
      const origin = { log: this.path, target: this.target };
      const fd = openSync(origin.target, 'r');
      try {
        if (!isGzip(readAt(fd, 0, 2))) return new Tail(fd, origin);
      } catch (error) {
        closeSync(fd);
        throw error;
      }
      closeSync(fd);
    }
    if (this.isMatch) return undefined;
    throw new Error(
      isRegular
        ? 'it is gzipped. Read it without --follow'
        : 'it is not a regular file. Read a pipe without --follow',
    );
  }
}

/** Whether the file was behind its log's path at the last look. */
export function isNamed(logs: ReadonlyMap<string, LogPath>, { tail }: OpenFile): boolean {
  return logs.get(tail.origin.log)?.inode === tail.inode;
}
