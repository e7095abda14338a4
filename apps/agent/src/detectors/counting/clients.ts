import type { Prefix } from '@irdb/addresses';
import { addressOf, ClientTable, keyOf } from './client-table.js';
import { Histories, HISTORY_BYTES } from './histories.js';
import { PathSketch } from './path-sketch.js';
import type { SavedClient } from './snapshot.js';

/** Where a record has its times. They are seconds since 1970, and 0 is never. */
export const TIMES = { lastSeen: 0, flaggedAt: 4, loggedInAt: 8 } as const;
const CREDIT = 12;
const REMAINDER = 13;
const HISTORY = 16;
const PATHS = HISTORY + HISTORY_BYTES;

export type Time = (typeof TIMES)[keyof typeof TIMES];

/** What is remembered of each client. One client at a time is selected, so that no object is made for a line. */
export class Clients {
  private readonly table: ClientTable;
  private readonly sketch: PathSketch;
  private readonly histories: Histories;

  /** A client has room for `mostAttempts` within `spanSeconds`. */
  constructor(maxPaths: number, mostAttempts: number, spanSeconds: number) {
    this.sketch = new PathSketch(maxPaths);
    this.histories = new Histories(mostAttempts, spanSeconds);
    this.table = new ClientTable(PATHS + this.sketch.bytes);
  }

  get size(): number {
    return this.table.size;
  }

  /** Selects a client, and makes its record if it has none. */
  open(client: Prefix): void {
    this.table.open(keyOf(client));
  }

  /** Selects a client, if it has a record. */
  find(client: Prefix): boolean {
    return this.table.find(keyOf(client));
  }

  /** Selects each client in turn, and drops those for which `keep` says no. Their attempts have to be cleared. */
  retain(keep: () => boolean): void {
    this.table.retain(keep);
  }

  time(which: Time): number {
    return this.table.get(which);
  }

  setTime(which: Time, time: number): void {
    this.table.set(which, time);
  }

  /** The pages that the client was served, and that have not excused an attempt yet. At most 255. */
  get credit(): number {
    return this.table.page.getUint8(this.table.offset + CREDIT);
  }

  set credit(pages: number) {
    this.table.page.setUint8(this.table.offset + CREDIT, pages);
  }

  /** The shares of attempts that don't yet make a whole one. */
  get remainder(): number {
    return this.table.page.getUint8(this.table.offset + REMAINDER);
  }

  set remainder(parts: number) {
    this.table.page.setUint8(this.table.offset + REMAINDER, parts);
  }

  get paths(): number {
    return this.sketch.count(this.table.page, this.table.offset + PATHS);
  }

  addPath(hash: number): void {
    this.sketch.add(this.table.page, this.table.offset + PATHS, hash);
  }

  /** Forgets all that holds for one visit only. */
  startVisit(): void {
    this.sketch.clear(this.table.page, this.table.offset + PATHS);
    this.credit = 0;
    this.remainder = 0;
  }

  /** The times of the attempts, in ascending order. */
  attempts(): number[] {
    return this.histories.read(this.table.page, this.table.offset + HISTORY);
  }

  /** Keeps those that fit and are nearest to `now`. */
  setAttempts(times: readonly number[], now: number, mostBytes?: number): void {
    this.histories.write(this.table.page, this.table.offset + HISTORY, times, now, mostBytes);
  }

  clearAttempts(): void {
    this.histories.clear(this.table.page, this.table.offset + HISTORY);
  }

  *save(): Generator<SavedClient> {
    const { table } = this;
    for (let record = 0; record < table.size; record++) {
      table.select(record);
      yield {
        key: table.key,
        lastSeen: this.time(TIMES.lastSeen),
        flaggedAt: this.time(TIMES.flaggedAt),
        loggedInAt: this.time(TIMES.loggedInAt),
        credit: this.credit,
        remainder: this.remainder,
        paths: this.sketch.save(table.page, table.offset + PATHS),
        times: this.attempts(),
      };
    }
  }

  /** Saved clients that `subjectOf` makes one, as under a shorter IPv6 prefix, are merged. */
  load(saved: SavedClient, subjectOf: (address: Prefix) => Prefix): void {
    this.open(subjectOf(addressOf(saved.key)));
    for (const name of ['lastSeen', 'flaggedAt', 'loggedInAt'] as const) {
      this.setTime(TIMES[name], Math.max(this.time(TIMES[name]), saved[name]));
    }
    this.credit = saved.credit;
    this.remainder = saved.remainder;
    this.sketch.load(this.table.page, this.table.offset + PATHS, saved.paths);
    const times = [...this.attempts(), ...saved.times].sort((a, b) => a - b);
    this.setAttempts(times, this.time(TIMES.lastSeen));
  }
}
