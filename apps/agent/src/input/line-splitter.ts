export const MAX_LINE_BYTES = 64 * 1024;
/** Stands for a line over the limit. It has a line break, so no real line equals it. */
export const OVERLONG = '\n(a line over 64 KiB)';
/** How many of a log's first bytes tell its encoding. */
export const ENCODING_BYTES = 2;

export type Encoding = 'utf8' | 'utf16le' | 'utf16be';

const NEWLINE = { utf8: Buffer.of(10), utf16le: Buffer.of(10, 0), utf16be: Buffer.of(0, 10) };
const NOTHING = Buffer.alloc(0);
const CARRIAGE_RETURN = 13;
const BYTE_ORDER_MARK = 0xfeff;

/** Without a byte order mark, UTF-16 shows by the zero half of the first ASCII character. */
export function encodingOf([a, b]: Uint8Array): Encoding {
  if ((a === 0xff && b === 0xfe) || (a && b === 0)) return 'utf16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b)) return 'utf16be';
  return 'utf8';
}

export interface LineOptions {
  /** Whether empty lines are handed out too, so that lines can be numbered. */
  readonly keepEmpty?: boolean;
}

/** Cuts chunks of bytes into lines, and holds at most one line's worth between them. */
export class LineSplitter {
  private pending: Buffer = NOTHING;

  constructor(
    private encoding?: Encoding,
    /** Whether the bytes up to the next line end belong to a line that is already too long. */
    public isSkipping = false,
    private readonly options: LineOptions = {},
  ) {}

  /** How many of the bytes that were pushed wait for their line to end. */
  get pendingBytes(): number {
    return this.pending.length;
  }

  /** The lines that this chunk completes. The chunk is not kept. */
  push(chunk: Buffer): string[] {
    let bytes = this.pending.length > 0 ? Buffer.concat([this.pending, chunk]) : chunk;
    if (bytes.length >= ENCODING_BYTES) this.encoding ??= encodingOf(bytes);
    if (this.encoding === 'utf8' && bytes[0] === 0) bytes = withoutHole(bytes);

    const end = this.encoding ? endOfLastLine(bytes, NEWLINE[this.encoding]) : 0;
    const lines = end > 0 ? this.linesOf(bytes.subarray(0, end)) : [];
    let rest = bytes.subarray(end);
    const width = this.encoding === 'utf8' ? 1 : 2;
    // One more character is allowed, since it may be the CR of a CRLF.
    if (Math.floor(rest.length / width) > MAX_LINE_BYTES + 1) this.isSkipping = true;
    if (this.isSkipping) rest = rest.subarray(rest.length - (rest.length % width));
    this.pending = Buffer.from(rest);
    return lines;
  }

  /** The last line, if it has no line end. */
  end(): string[] {
    const lines = this.linesOf(this.pending);
    this.pending = NOTHING;
    return lines;
  }

  private linesOf(bytes: Buffer): string[] {
    const lines = this.decode(bytes).split('\n');
    if (this.isSkipping) lines[0] = OVERLONG;
    this.isSkipping = false;
    // Nothing after the last line end is not an empty line.
    if (lines.at(-1) === '') lines.pop();

    let kept = 0;
    for (let line of lines) {
      if (line.charCodeAt(line.length - 1) === CARRIAGE_RETURN) line = line.slice(0, -1);
      // On any line, because `cat` leaves the mark of each file in place.
      if (line.charCodeAt(0) === BYTE_ORDER_MARK) line = line.slice(1);
      // A character has at most three bytes, so few lines need measuring.
      if (line.length > MAX_LINE_BYTES / 3 && Buffer.byteLength(line) > MAX_LINE_BYTES) line = OVERLONG;
      if (line !== '' || this.options.keepEmpty) lines[kept++] = line;
    }
    lines.length = kept;
    return lines;
  }

  private decode(bytes: Buffer): string {
    if (this.encoding !== 'utf16be') return bytes.toString(this.encoding);
    const wholeCharacters = Buffer.from(bytes.subarray(0, bytes.length & ~1));
    return wholeCharacters.swap16().toString('utf16le');
  }
}

/** A server that writes on at its old offset after a truncation leaves zeros before its next line. */
function withoutHole(bytes: Buffer): Buffer {
  const start = bytes.findIndex((byte) => byte !== 0);
  return start < 0 ? NOTHING : bytes.subarray(start);
}

function endOfLastLine(bytes: Buffer, newline: Buffer): number {
  let at = bytes.lastIndexOf(newline);
  // In UTF-16 the same two bytes can also be halves of two other characters.
  while (at > 0 && at % newline.length !== 0) at = bytes.lastIndexOf(newline, at - 1);
  return at < 0 ? 0 : at + newline.length;
}
