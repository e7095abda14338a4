import { closeSync, openSync, realpathSync, statSync } from 'node:fs';
import { CommandError, type Note } from '@irdb/terminal';
import { codeOf, reasonOf } from '../../system-error.js';
import { isGzip } from '../read-lines.js';
import { readAt } from './fingerprint.js';
import { findFile, openUnpacked, rotatedAfter } from './rotated-files.js';
import { inodeOf, Tail, type Cursor } from './tail.js';

/** After this long without growth, a rotated file's last line is taken without its line end. */
const FLUSH_MS = 5000;
/** A server's old workers write to the rotated file until their last request has ended. */
const LINGER_MS = 300_000;
/** A log that is gone for less is only being rotated. */
const MISSING_MS = 5000;

/** All that a restart needs in order to go on at the next line. */
export interface Positions {
  readonly logs: readonly string[];
  readonly cursors: readonly (Cursor & { readonly isRotated: boolean })[];
}

export interface FollowerOptions {
  /** Absolute paths. */
  readonly logs: readonly string[];
  /** A directory in which to unpack rotated files. */
  readonly scratch: string;
  readonly note: Note;
  readonly now?: () => number;
}

export interface OpenFile {
  readonly log: string;
  /** The next lines, or undefined if there is nothing new. */
  read(): string[] | undefined;
}

/** Keeps open the file behind each log's path, and those that were behind it until lately. */
export class Follower {
  /** Oldest first, each with the last time at which it grew, or at which it lost the log's name. */
  private readonly tails = new Map<Tail, number>();
  private named = new Set<Tail>();
  private readonly unreadableSince = new Map<string, number>();
  private readonly now: () => number;

  private constructor(private readonly options: FollowerOptions) {
    this.now = options.now ?? (() => performance.now());
  }

  /** A log that `saved` doesn't know is read from its end, unless `fromStart`. */
  static async open(
    options: FollowerOptions,
    saved: Positions | undefined,
    fromStart: boolean,
  ): Promise<Follower> {
    const follower = new Follower(options);
    for (const cursor of saved?.cursors ?? []) {
      if (!options.logs.includes(cursor.log) || (await follower.resume(cursor, cursor.isRotated))) continue;
      if (cursor.isRotated || cursor.head.length === 0) continue;
      options.note(
        `warning: ${cursor.log} was emptied or replaced while the agent was down, and the old file is not beside it. Lines added to that one since are not read.`,
      );
    }
    for (const log of options.logs) {
      try {
        follower.named.add(follower.tailAt(log, !fromStart && !saved?.logs.includes(log)));
      } catch (error) {
        if (codeOf(error) !== 'ENOENT')
          throw new CommandError('failed', `Cannot follow ${log}: ${reasonOf(error)}.`);
        options.note(`warning: ${log} does not exist. Waiting for it.`);
        follower.unreadableSince.set(log, Infinity);
      }
    }
    return follower;
  }

  get positions(): Positions {
    const cursors = [...this.tails.keys()].map((tail) => ({
      ...tail.cursor,
      isRotated: !this.named.has(tail),
    }));
    return { logs: this.options.logs, cursors };
  }

  /** Catches up with rotations, and returns the files to read now. */
  async poll(): Promise<OpenFile[]> {
    for (const tail of [...this.tails.keys()].filter(({ isTruncated }) => isTruncated)) {
      this.drop(tail);
      // With copytruncate, what was written since the last read is in the copy.
      await this.resume(tail.cursor, !this.named.has(tail));
    }

    const named = new Set<Tail>();
    for (const log of this.options.logs) {
      try {
        named.add(this.tailAt(log, false));
        this.unreadableSince.delete(log);
      } catch (error) {
        this.noteUnreadable(log, error);
      }
    }
    for (const tail of this.named) {
      if (!named.has(tail) && this.tails.has(tail)) await this.retire(tail);
    }
    this.named = named;
    return [...this.tails.keys()].map((tail) => ({ log: tail.origin.log, read: () => this.read(tail) }));
  }

  close(): void {
    for (const tail of this.tails.keys()) this.drop(tail);
  }

  private read(tail: Tail): string[] | undefined {
    const lines = tail.read();
    if (lines) this.tails.set(tail, this.now());
    if (lines || tail.isTruncated || this.named.has(tail)) return lines;

    const quietMs = this.now() - (this.tails.get(tail) ?? 0);
    const last = quietMs >= FLUSH_MS ? tail.flush() : [];
    if (last.length > 0) return last;
    if (quietMs >= LINGER_MS) this.drop(tail);
    return undefined;
  }

  private tailAt(log: string, atEnd: boolean): Tail {
    const stats = statSync(log, { bigint: true });
    const known = [...this.tails.keys()].find(({ inode }) => inode === inodeOf(stats));
    if (known) return known;
    if (!stats.isFile()) throw new Error('it is not a regular file. Read a pipe without --follow');

    const origin = { log, target: realpathSync(log) };
    const fd = openSync(origin.target, 'r');
    if (isGzip(readAt(fd, 0, 2))) {
      closeSync(fd);
      throw new Error('it is gzipped. Read it without --follow');
    }
    return this.add(atEnd ? Tail.atEnd(fd, origin) : new Tail(fd, origin));
  }

  /** Goes on in the cursor's file, wherever that is now. Returns whether it was found. */
  private async resume(cursor: Cursor, wasRotated: boolean): Promise<boolean> {
    const found = await findFile(cursor, this.options.scratch);
    if (!found) return false;
    this.add(new Tail(found.fd, cursor, cursor));
    if (!wasRotated) await this.addRotatedAfter(found.path, cursor);
    return true;
  }

  /** Starts the clock on a file that has lost its name, perhaps several rotations ago. */
  private async retire(tail: Tail): Promise<void> {
    this.tails.set(tail, this.now());
    const found = await findFile(tail.cursor, this.options.scratch);
    if (!found) return;
    closeSync(found.fd);
    await this.addRotatedAfter(found.path, tail.cursor);
  }

  private async addRotatedAfter(rotated: string, cursor: Cursor): Promise<void> {
    for (const path of rotatedAfter(rotated, cursor)) {
      try {
        this.add(new Tail(await openUnpacked(path, this.options.scratch), cursor));
      } catch (error) {
        this.options.note(`warning: Cannot read ${path}: ${reasonOf(error)}. Its lines are left out.`);
      }
    }
  }

  /** No file is open twice, whatever names lead to it. */
  private add(tail: Tail): Tail {
    const known = [...this.tails.keys()].find(({ inode }) => inode === tail.inode);
    if (known) tail.close();
    else this.tails.set(tail, this.now());
    return known ?? tail;
  }

  private drop(tail: Tail): void {
    tail.close();
    this.tails.delete(tail);
  }

  private noteUnreadable(log: string, error: unknown): void {
    const since = this.unreadableSince.get(log) ?? this.now();
    const isDue = this.now() - since >= MISSING_MS;
    if (isDue) this.options.note(`warning: Cannot follow ${log}: ${reasonOf(error)}. Waiting for it.`);
    // Infinity is never due, so it is said once.
    this.unreadableSince.set(log, isDue ? Infinity : since);
  }
}
