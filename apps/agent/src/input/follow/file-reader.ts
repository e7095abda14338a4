import { CommandError, type Note } from '@irdb/terminal';
import { reasonOf } from '../../system-error.js';
import { isNamed, type LogPath } from './log-path.js';
import type { OpenFile, OpenFiles } from './open-files.js';

/** After this long without growth, a rotated file's last line is taken without its line end. */
const FLUSH_MS = 5000;
/** A server's old workers write to the rotated file until their last request has ended. */
const LINGER_MS = 300_000;

export interface ReaderOptions {
  readonly note: Note;
  /** Given the context of a log that is taken up in the middle, before any of its lines. */
  readonly prime?: (log: string, lines: readonly string[]) => void;
  /** Told of a match that is gone for good. */
  readonly forget?: (log: string) => void;
}

/** Hands out the context and the lines of the open files, and closes those that have no more to give. */
export class FileReader {
  /** The logs of which lines have been handed out, or context. */
  private readonly begun = new Set<string>();

  constructor(
    private readonly files: OpenFiles,
    private readonly logs: ReadonlyMap<string, LogPath>,
    private readonly options: ReaderOptions,
    private readonly now: () => number,
  ) {}

  /** Of several files of one log, the newest that was begun gives the context. */
  primeLogs(): void {
    for (const { tail } of this.files.all.reverse()) {
      const { log } = tail.origin;
      if (this.begun.has(log) || tail.cursor.offset === 0) continue;
      this.begun.add(log);
      this.options.prime?.(log, tail.context);
    }
  }

  forget(log: string): void {
    if (this.begun.delete(log)) this.options.forget?.(log);
  }

  /** The next lines, or undefined if there is nothing new. */
  read(file: OpenFile): string[] | undefined {
    const { tail } = file;
    const lines = file.doubt ? undefined : this.readChunk(file);
    if (lines) {
      file.activeAt = this.now();
      this.begun.add(tail.origin.log);
    }
    if (lines || tail.isTruncated || isNamed(this.logs, file)) return lines;

    const quietMs = this.now() - file.activeAt;
    if (quietMs < FLUSH_MS) return undefined;
    const last = tail.flush();
    if (last.length > 0) return last;
    // A deleted file takes up the disk for as long as it is open.
    const log = this.logs.get(tail.origin.log);
    const isGone = log?.isMatch && log.inode === undefined && (file.hasFailed || tail.stats.nlink === 0);
    if (isGone || quietMs >= LINGER_MS) this.files.drop(file);
    return undefined;
  }

  private readChunk(file: OpenFile): string[] | undefined {
    try {
      return file.tail.read();
    } catch (error) {
      const { log } = file.tail.origin;
      const problem = `Cannot read ${log}: ${reasonOf(error)}.`;
      if (!this.logs.get(log)?.isMatch) throw new CommandError('failed', problem);
      if (!file.hasFailed) this.options.note(`warning: ${problem}`);
      file.hasFailed = true;
      return undefined;
    }
  }
}
