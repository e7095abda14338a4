import { NumberTable } from './number-table.js';

const BLOCK_BITS = 8;

/**
 * A deadline for each row, which is 0 until it is set.
 *
 * The rows are grouped in blocks of 256, and each block remembers its earliest deadline. To find the deadlines that
 * have passed, only the blocks that are due are searched. Unlike in a heap, moving a deadline takes constant time: if
 * it moves later, its block is merely searched once for nothing.
 */
export class Deadlines {
  /** No deadline that `passed` has yet to find is earlier than this. */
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

  /**
   * The rows whose deadline is after `since` and not after `now`. Later calls no longer look out for deadlines up to
   * `now`, unless `forgetPassed` is called.
   */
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

  /** Makes the next `passed` search every block. After the clock is set back, old deadlines can pass a second time. */
  forgetPassed(): void {
    this.earliest.fill(0);
    this.next = 0;
  }
}
