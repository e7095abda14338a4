import { MAX_LINE_BYTES, OVERLONG } from '../line-splitter.js';

/** JSON takes up to six characters for a byte of the message, and the other fields need room too. */
const MAX_JSON_LENGTH = 8 * MAX_LINE_BYTES;
/** Longer than any cursor with its field's name. */
const OVERLAP = 512;
// A quote inside a value is escaped, so no message can pass for one of these fields.
const CURSOR = /"__CURSOR" ?: ?"([^"\\]+)"/;
const OWN_NAME = /"SYSLOG_IDENTIFIER" ?: ?"irdb-agent"/;
const OWN_PID = new RegExp(`"_PID" ?: ?"${process.pid}"`);
const STREAM = /"_STREAM_ID" ?:/;
const TIME = /"__REALTIME_TIMESTAMP" ?: ?"(\d+)"/;

export interface Entry {
  readonly cursor: string;
  /** One line of JSON, or `OVERLONG`. */
  readonly line: string;
}

/** Cuts journalctl's output into entries. Of one that is too long it keeps only the cursor, wherever that stands. */
export class EntrySplitter {
  private pending = '';
  private cursor: string | undefined;
  private isSkipping = false;

  /** The entries that this text completes. One that journalctl never ends is never handed out. */
  push(text: string): Entry[] {
    const entries: Entry[] = [];
    const parts = text.split('\n');
    for (const [at, part] of parts.entries()) {
      this.pending += part;
      this.isSkipping ||= this.pending.length > MAX_JSON_LENGTH;
      const isWhole = at < parts.length - 1;
      if (isWhole || this.isSkipping) this.cursor ??= CURSOR.exec(this.pending)?.[1];
      if (!isWhole) break;

      const line = this.isSkipping || hasLongMessage(this.pending) ? OVERLONG : this.pending;
      if (this.cursor !== undefined) entries.push({ cursor: this.cursor, line });
      [this.pending, this.cursor, this.isSkipping] = ['', undefined, false];
    }
    if (this.isSkipping) this.pending = this.pending.slice(-OVERLAP);
    return entries;
  }
}

/** The lines to scan. The agent's own output quotes logs, and could set off more of itself, so it is left out. */
export function linesOf(entries: readonly Entry[]): string[] {
  return entries.map(({ line }) => line).filter((line) => !isOwn(line));
}

/** Under another name, such as `node`, it is known by the process. Before our start that number was another's. */
function isOwn(line: string): boolean {
  if (OWN_NAME.test(line)) return true;
  return (
    OWN_PID.test(line) && STREAM.test(line) && Number(TIME.exec(line)?.[1]) / 1000 >= performance.timeOrigin
  );
}

/**
 * The limit is on the message, not on its JSON. The journal cuts a long line into pieces of 48 KiB, and if the
 * first were left out, the second would be read as a line that starts with text of a client's choice.
 */
function hasLongMessage(line: string): boolean {
  if (line.length <= MAX_LINE_BYTES / 3) return false;
  try {
    const { MESSAGE } = JSON.parse(line) as { MESSAGE?: unknown };
    if (typeof MESSAGE === 'string') return Buffer.byteLength(MESSAGE) > MAX_LINE_BYTES;
    return Array.isArray(MESSAGE) && MESSAGE.length > MAX_LINE_BYTES;
  } catch {
    return true;
  }
}
