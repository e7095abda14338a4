import { Nothing } from '../events/nothing.js';
import { MAX_LINE_BYTES } from '../input/line-splitter.js';

const UNFINISHED = Nothing.understood('the start of a line that goes on in the next');
const TOO_LONG = Nothing.unparsed('a line over 64 KiB');
const MOST_STREAMS = 64;

/**
 * Joins the pieces into which Docker, CRI and the journal cut a long line. Read alone, a later piece would start
 * with text of a client's choice, which could be a whole false line about a stranger.
 */
export class Pieces {
  /** By stream. Null stands for a start that is already too long. */
  private readonly starts = new Map<string, string | null>();

  /** Takes a line that was too long to read. It may have been a piece, which Docker's escapes can make that long. */
  lose(): Nothing {
    for (const stream of ['stdout', 'stderr']) this.starts.set(stream, null);
    return TOO_LONG;
  }

  join(stream: string, piece: string, isLast: boolean): string | Nothing {
    const start = this.starts.size === 0 ? undefined : this.starts.get(stream);
    if (start === undefined && isLast) return piece;

    const text =
      start === null || (start ?? '').length + piece.length > MAX_LINE_BYTES ? null : (start ?? '') + piece;
    this.starts.delete(stream);
    if (isLast) return text ?? TOO_LONG;
    this.starts.set(stream, text);
    // A stream that ended in the middle of a line never sends its last piece.
    const [oldest] = this.starts.keys();
    if (this.starts.size > MOST_STREAMS && oldest !== undefined) this.starts.delete(oldest);
    return UNFINISHED;
  }
}
