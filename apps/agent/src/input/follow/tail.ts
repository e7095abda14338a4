import { closeSync, fstatSync, type BigIntStats, type Stats } from 'node:fs';
import { ENCODING_BYTES, encodingOf, LineSplitter, MAX_LINE_BYTES } from '../line-splitter.js';
import { CHUNK_BYTES } from '../read-lines.js';
import { contextAt } from './context.js';
import { FINGERPRINT_BYTES, fingerprintOf, hasFingerprint, readAt, type Fingerprint } from './fingerprint.js';

export interface Origin {
  /** The path that is followed. */
  readonly log: string;
  /** Where that led, past any symlinks, when the file was opened. */
  readonly target: string;
}

/** How far a file has been read, and how to know it again under another name. */
export interface Cursor extends Origin {
  readonly inode: string;
  /** The start of the first line that has not been handed out. */
  readonly offset: number;
  readonly isSkipping: boolean;
  /** The file's first bytes. */
  readonly head: Fingerprint;
  /** The last bytes that were read. */
  readonly recent: Fingerprint;
}

export function inodeOf({ dev, ino }: BigIntStats): string {
  return `${String(dev)}:${String(ino)}`;
}

/** Whether this is the file that the cursor was made in, or a copy of it. */
export function fits(fd: number, { head, recent }: Pick<Cursor, 'head' | 'recent'>): boolean {
  return hasFingerprint(fd, head) && hasFingerprint(fd, recent);
}

type Place = Pick<Cursor, 'offset' | 'isSkipping'>;

const NO_BYTES = fingerprintOf(Buffer.alloc(0), 0);

/** One open file that may still grow. */
export class Tail {
  readonly inode: string;
  /** Set when the file no longer holds what was read from it. Nothing more is read then. */
  isTruncated = false;
  private position = 0;
  private head = NO_BYTES;
  private recent = NO_BYTES;
  private splitter = new LineSplitter();
  private modifiedAt = NaN;

  /** Takes over the descriptor. */
  constructor(
    readonly fd: number,
    public origin: Origin,
    place: Place = { offset: 0, isSkipping: false },
  ) {
    this.inode = inodeOf(fstatSync(fd, { bigint: true }));
    this.moveTo(place);
  }

  get stats(): Stats {
    return fstatSync(this.fd);
  }

  /** The lines before the cursor that the next ones may refer to. */
  get context(): string[] {
    return contextAt(this.fd, this.cursor.offset);
  }

  get cursor(): Cursor {
    const { origin, inode, head, recent, splitter } = this;
    const offset = this.position - splitter.pendingBytes;
    return {
      log: origin.log,
      target: origin.target,
      inode,
      offset,
      isSkipping: splitter.isSkipping,
      head,
      recent,
    };
  }

  moveTo({ offset, isSkipping }: Place): void {
    this.position = offset;
    this.head = this.fingerprint(0, FINGERPRINT_BYTES);
    this.recent = this.fingerprint(Math.max(0, offset - FINGERPRINT_BYTES), offset);
    const encoding = offset > 0 ? encodingOf(readAt(this.fd, 0, ENCODING_BYTES)) : undefined;
    this.splitter = new LineSplitter(encoding, isSkipping);
  }

  /** Goes to the end of the last complete line, so that one that is half written is read whole. */
  moveToEnd(): void {
    const { size } = this.stats;
    // Even, for the sake of UTF-16.
    const offset = Math.max(0, size - (size % 2) - 2 * MAX_LINE_BYTES);
    this.moveTo({ offset, isSkipping: offset > 0 });
    while (this.position < size) if (!this.read()) break;
  }

  /** Whether a read may find anything. It costs far less than the read. */
  hasChanged(): boolean {
    const { size, mtimeMs } = this.stats;
    const hasChanged = size !== this.position || mtimeMs !== this.modifiedAt;
    this.modifiedAt = mtimeMs;
    return hasChanged;
  }

  checkTruncation(): boolean {
    return (this.isTruncated ||= !fits(this.fd, { head: this.head, recent: this.recent }));
  }

  /** Whether this is a copy of the cursor's file. It is the shorter one if lines were read after the copying. */
  isCopyFor(cursor: Cursor): boolean {
    if (cursor.offset === 0 || !hasFingerprint(this.fd, cursor.head)) return false;
    return this.stats.size < cursor.offset || fits(this.fd, cursor);
  }

  /** Whether one of the others starts with all that this file holds, to judge by both ends. */
  isStartOfAny(others: readonly Tail[]): boolean {
    const { size } = this.stats;
    const length = Math.min(size, FINGERPRINT_BYTES);
    const ends = [size - length, 0].map((at) => ({ at, bytes: readAt(this.fd, at, length) }));
    return others.some(({ fd }) => ends.every(({ at, bytes }) => bytes.equals(readAt(fd, at, length))));
  }

  /** The lines that the next chunk completes, or undefined if there is nothing new. */
  read(): string[] | undefined {
    if (this.isTruncated) return undefined;
    const before = Math.min(this.position, FINGERPRINT_BYTES);
    const bytes = readAt(this.fd, this.position - before, before + CHUNK_BYTES);
    // Checked after reading: a truncation between a check and the read would go unnoticed.
    if (this.checkTruncation() || bytes.length <= before) return undefined;

    if (this.position === before && bytes.length > this.head.length) {
      this.head = fingerprintOf(bytes.subarray(0, FINGERPRINT_BYTES), 0);
    }
    this.position += bytes.length - before;
    const recent = bytes.subarray(-FINGERPRINT_BYTES);
    this.recent = fingerprintOf(recent, this.position - recent.length);
    return this.splitter.push(bytes.subarray(before));
  }

  /** The last line, for when its line end is no longer expected. */
  flush(): string[] {
    return this.splitter.end();
  }

  close(): void {
    closeSync(this.fd);
  }

  private fingerprint(start: number, end: number): Fingerprint {
    return fingerprintOf(readAt(this.fd, start, end - start), start);
  }
}
