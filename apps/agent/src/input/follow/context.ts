import { ENCODING_BYTES, encodingOf, LineSplitter, OVERLONG } from '../line-splitter.js';
import { readAt } from './fingerprint.js';

/** Enough for a header that names the columns. */
const HEAD_BYTES = 4 * 1024;
/** Enough for the connections that are still open, and for the start of a line that was cut in pieces. */
const RECENT_BYTES = 64 * 1024;

/** The lines that those from `offset` on may refer to: the file's first, and the last before the offset. */
export function contextAt(fd: number, offset: number): string[] {
  const encoding = encodingOf(readAt(fd, 0, ENCODING_BYTES));
  const wholeLines = (start: number, end: number): string[] =>
    new LineSplitter(encoding, start > 0)
      .push(readAt(fd, start, end - start))
      .filter((line) => line !== OVERLONG);

  if (offset <= HEAD_BYTES + RECENT_BYTES) return wholeLines(0, offset);
  // The character before tells whether the first line is whole.
  const start = offset - RECENT_BYTES - (encoding === 'utf8' ? 1 : 2);
  return [...wholeLines(0, HEAD_BYTES), ...wholeLines(start, offset)];
}
