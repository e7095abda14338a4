import { CommandError } from '@irdb/terminal';
import { codeOf, reasonOf } from '../../system-error.js';
import type { JournalPosition } from '../journal/journal-follower.js';
import { Pattern } from '../pattern.js';
import { FileReader, type ReaderOptions } from './file-reader.js';
import { isNamed, LogPath } from './log-path.js';
import { Matches, type Since } from './matches.js';
import { placeNewcomers } from './newcomers.js';
import { OpenFiles, type OpenFile } from './open-files.js';
import type { Cursor, Tail } from './tail.js';

/** A file that has grown this lately is looked at in every poll. */
const BUSY_MS = 10_000;
/** The others take turns: about this many in a poll, but each at least in every tenth. */
const TURNS = { files: 25, polls: 10 };

/** All that a restart needs in order to go on at the next line. */
export interface Positions {
  /** Paths and patterns, as they were given. */
  readonly logs: readonly string[];
  readonly cursors: readonly (Cursor & { readonly isRotated: boolean })[];
  readonly since?: Since;
  readonly journal?: JournalPosition;
}

export interface FollowerOptions extends ReaderOptions {
  /** Absolute paths and patterns. */
  readonly logs: readonly string[];
  /** A directory in which to unpack rotated files. */
  readonly scratch: string;
  readonly now?: () => number;
}

export interface Followed {
  readonly name: string;
  /** Why it cannot be read for now. */
  readonly failure: string | undefined;
}

export interface ChangedFile {
  readonly log: string;
  /** The next lines, or undefined if there is nothing new. */
  read(): string[] | undefined;
}

/** Keeps open the file behind each log's path, and those that were behind it until lately. */
export class Follower {
  private readonly logs = new Map<string, LogPath>();
  private readonly files: OpenFiles;
  private readonly matches: Matches;
  private readonly reader: FileReader;
  private readonly now: () => number;
  private polls = 0;

  private constructor(
    private readonly options: FollowerOptions,
    since: Since | undefined,
    fromStart: boolean,
  ) {
    this.now = options.now ?? (() => performance.now());
    this.files = new OpenFiles(options.scratch, options.note, this.now);
    this.reader = new FileReader(this.files, this.logs, options, this.now);
    const patterns = options.logs.map((log) => new Pattern(log)).filter(({ hasWildcards }) => hasWildcards);
    this.matches = new Matches(patterns, since, fromStart, options.note, this.now);
    for (const log of options.logs) {
      if (!patterns.some(({ text }) => text === log)) this.logs.set(log, new LogPath(log, false));
    }
  }

  /** A file that `saved` doesn't cover is read from its end, unless `fromStart`. */
  static async open(
    options: FollowerOptions,
    saved: Positions | undefined,
    fromStart: boolean,
  ): Promise<Follower> {
    const follower = new Follower(options, saved?.since, fromStart);
    const lost = await follower.resume(saved?.cursors ?? []);
    const earlier = saved?.logs.map((log) => new Pattern(log)) ?? [];
    follower.search();
    for (const log of follower.logs.values()) {
      try {
        follower.look(log, !fromStart && !earlier.some((pattern) => pattern.covers(log.path)));
      } catch (error) {
        if (!log.isMatch && codeOf(error) !== 'ENOENT')
          throw new CommandError('failed', `Cannot follow ${log.path}: ${reasonOf(error)}.`);
        log.noteFailure(error, follower.now(), options.note, true);
      }
    }
    follower.rename();
    for (const cursor of placeNewcomers(follower.files.all, lost, follower.now())) follower.noteLost(cursor);
    return follower;
  }

  get positions(): Positions {
    const cursors = this.files.all.map((file) => ({
      ...file.tail.cursor,
      isRotated: !isNamed(this.logs, file),
    }));
    return { logs: this.options.logs, cursors, since: this.matches.since };
  }

  /** The paths that are followed, but not the matches that have turned out to be no logs. */
  get followed(): Followed[] {
    return [...this.logs.values()]
      .filter(({ isMatch, inode, failure }) => !isMatch || inode !== undefined || failure !== undefined)
      .map(({ path, failure }) => ({ name: path, failure }));
  }

  get openFiles(): Tail[] {
    return this.files.all.map(({ tail }) => tail);
  }

  /** Catches up with rotations and new matches, and returns the files to read now. */
  async poll(): Promise<ChangedFile[]> {
    const lost: Cursor[] = [];
    const truncated = this.files.all.filter(({ tail }) => tail.isTruncated);
    for (const file of truncated) {
      const { cursor } = file.tail;
      this.files.drop(file);
      // With copytruncate, what was written since the last read is in the copy.
      if (!(await this.files.resume(cursor, !isNamed(this.logs, file)))) lost.push(cursor);
    }
    if (lost.length > 0 || this.matches.isDue) this.search();

    const isDue = this.nextTurn(truncated.length > 0);
    await this.lookAt([...this.logs.values()].filter((log, at) => isDue(this.files.get(log.inode), at)));
    const due = this.files.all.filter(isDue);
    if (due.some((file) => file.doubt && (file.doubt.size > 0 || file.tail.stats.size > 0))) {
      placeNewcomers(this.files.all, lost, this.now());
    }
    this.reader.primeLogs();
    return due
      .filter((file) => !isNamed(this.logs, file) || (!file.doubt && file.tail.hasChanged()))
      .map((file) => ({ log: file.tail.origin.log, read: () => this.reader.read(file) }));
  }

  close(): void {
    for (const file of this.files.all) this.files.drop(file);
  }

  /** Opens the files of the cursors that are still wanted. Returns the cursors whose files were not found. */
  private async resume(cursors: Positions['cursors']): Promise<Cursor[]> {
    const lost: Cursor[] = [];
    for (const cursor of cursors) {
      const log = this.logs.get(cursor.log) ?? (this.matches.covers(cursor.log) && this.addMatch(cursor.log));
      if (!log) continue;
      log.hadFile = true;
      const file = await this.files.resume(cursor, cursor.isRotated);
      if (!file && !cursor.isRotated) lost.push(cursor);
      if (file && log.isMatch && file.tail.cursor.offset === 0) file.doubt = { isOld: false, size: 0 };
    }
    return lost;
  }

  private noteLost({ log: path, head }: Cursor): void {
    const log = this.logs.get(path);
    // A match may go for good, or leave its name to a later generation that is being read already.
    const isReplaced = this.files.get(log?.inode)?.tail.cursor.offset === 0;
    if (!log || head.length === 0 || (log.isMatch && !isReplaced)) return;
    this.options.note(
      `warning: ${path} was emptied or replaced while the agent was down, and the old file is not beside it. Lines added to that one since are not read.`,
    );
  }

  private addMatch(path: string): LogPath {
    const log = new LogPath(path, true);
    this.logs.set(path, log);
    return log;
  }

  /** Takes up the new matches, and forgets those of which neither the name nor an open file is left. */
  private search(): void {
    const paths = this.matches.search();
    for (const path of paths) if (!this.logs.has(path)) this.addMatch(path);
    const inUse = new Set(this.files.all.map(({ tail }) => tail.origin.log));
    for (const { path, isMatch } of this.logs.values()) {
      if (!isMatch || paths.has(path) || inUse.has(path)) continue;
      this.logs.delete(path);
      this.reader.forget(path);
    }
  }

  /** Gives the test for whether it is the turn of the nth file or log. */
  private nextTurn(isForAll: boolean): (file: OpenFile | undefined, at: number) => boolean {
    const polls = Math.min(Math.ceil(this.logs.size / TURNS.files), TURNS.polls);
    const turn = this.polls++;
    const busySince = this.now() - BUSY_MS;
    if (isForAll || polls <= 1 || turn === 0) return () => true;
    return (file, at) => (turn + at) % polls === 0 || (file !== undefined && file.activeAt > busySince);
  }

  private async lookAt(logs: readonly LogPath[]): Promise<void> {
    const left: OpenFile[] = [];
    let hasChanged = false;
    for (const log of logs) {
      const before = this.files.get(log.inode);
      try {
        this.look(log, false);
      } catch (error) {
        log.noteFailure(error, this.now(), this.options.note, false);
      }
      hasChanged ||= this.files.get(log.inode) !== before;
      if (before?.tail.origin.log === log.path && !isNamed(this.logs, before)) left.push(before);
    }
    for (const file of left) await this.files.retire(file);
    if (hasChanged) this.rename();
  }

  private look(log: LogPath, isFirstStart: boolean): void {
    const file = log.look(this.files);
    if (file && log.isMatch) {
      const { stats } = file.tail;
      const isOld = isFirstStart || (!log.hadFile && this.matches.isOld(log.path, stats));
      file.doubt = { isOld: isOld && stats.size > 0, size: 0 };
    } else if (isFirstStart) file?.tail.moveToEnd();
    log.hadFile ||= log.inode !== undefined;
  }

  /** A file that has lost its name, and has another that is followed, belongs to that log from now on. */
  private rename(): void {
    for (const log of this.logs.values()) {
      const file = this.files.get(log.inode);
      if (file && !isNamed(this.logs, file)) file.tail.origin = { log: log.path, target: log.target };
    }
  }
}
