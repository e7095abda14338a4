import { setImmediate as nextTurn } from 'node:timers/promises';

const SLICE_MS = 5;

/** Cuts long work on the main thread into slices, so that checks and reports are answered in between. */
export class Pacer {
  private resumedAt = performance.now();

  /** Call it every millisecond of work or so. It pauses only once a slice is used up. */
  async breathe(): Promise<void> {
    if (performance.now() - this.resumedAt < SLICE_MS) return;
    await nextTurn();
    this.resumedAt = performance.now();
  }
}
