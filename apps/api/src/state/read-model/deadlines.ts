import { NumberTable } from './number-table.js';

const BLOCK_BITS = 8;

/**
 * A moment for each row, 0 until set. It also keeps the earliest of each 256 rows, so finding those that
 * have passed needs no sweep over all of them, and moving one needs no heap.
 */
export class Deadlines {
  /** None passes before this. */
  next = 0;
  private readonly moments = new NumberTable(1);
  private readonly earliest: number[] = [];

  get(row: number): number {
    return this.moments.get(row, 0);
  }

  set(row: number, moment: number): void {
    const block = row >>> BLOCK_BITS;
    while (this.earliest.length <= block) this.earliest.push(Infinity);
    this.moments.set(row, 0, moment);
    if (moment <= 0) return;
    this.earliest[block] = Math.min(this.earliest[block] ?? 0, moment);
    this.next = Math.min(this.next, moment);
  }

  /** The rows whose moment is after `since` and not after `now`. All up to `now` then count as dealt with. */
  passed(since: number, now: number): number[] {
    const rows: number[] = [];
    this.next = Infinity;
    for (let block = 0; block < this.earliest.length; block++) {
      let earliest = this.earliest[block] ?? 0;
      if (earliest <= now) {
        earliest = Infinity;
        for (let row = block << BLOCK_BITS; row < (block + 1) << BLOCK_BITS; row++) {
          const moment = this.get(row);
          if (moment > now) earliest = Math.min(earliest, moment);
          else if (moment > since) rows.push(row);
        }
        this.earliest[block] = earliest;
      }
      this.next = Math.min(this.next, earliest);
    }
    return rows;
  }

  /** Counts none as dealt with, as is needed after the clock was set back. */
  forgetPassed(): void {
    this.earliest.fill(0);
    this.next = 0;
  }
}
