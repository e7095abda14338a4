import { appendFileSync, closeSync, fsyncSync, ftruncateSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseAddress } from '@irdb/addresses';
import type { Detection } from '../detectors/counting/index.js';

export interface JournalEntry extends Detection {
  /** Counts up over the life of the state directory. */
  readonly sequence: number;
}

/** The detections since the checkpoint, one line of JSON each. */
export class Journal {
  /** What the last run left. */
  readonly found: readonly JournalEntry[];
  private readonly fd: number;

  constructor(directory: string) {
    this.fd = openSync(join(directory, 'journal'), 'a+', 0o600);
    this.found = readFileSync(this.fd, 'utf8').split('\n').flatMap(parseEntry);
  }

  /** Once this returns, the entry outlasts the process. To outlast a power cut it needs `sync`. */
  append(entry: JournalEntry): void {
    // The line end comes first, so that an entry that was cut off cannot spoil the next.
    appendFileSync(this.fd, `\n${JSON.stringify(entry)}`);
  }

  sync(): void {
    fsyncSync(this.fd);
  }

  clear(): void {
    ftruncateSync(this.fd);
  }

  close(): void {
    closeSync(this.fd);
  }
}

/** An entry that was cut off had no effect yet, and its detection is made again. */
function parseEntry(line: string): JournalEntry[] {
  try {
    const entry = JSON.parse(line) as JournalEntry;
    return isWhole(entry) ? [entry] : [];
  } catch {
    return [];
  }
}

/** Damage can leave a line that is still JSON. Taken up, it would end every start from then on. */
function isWhole({ sequence, address, at, path }: Record<keyof JournalEntry, unknown>): boolean {
  const isAddress = typeof address === 'string' && parseAddress(address) !== undefined;
  const isTime = typeof at === 'number' && !Number.isNaN(new Date(at).getTime());
  return Number.isSafeInteger(sequence) && isAddress && isTime && typeof path === 'string';
}
