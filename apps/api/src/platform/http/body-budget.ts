export const BUDGET_BYTES = 96 * 1024 * 1024;

/** What a chunk costs besides its bytes. It matters for a body that comes a byte at a time. */
const CHUNK_OVERHEAD_BYTES = 256;
const SLOW_AFTER_MS = 2000;

/** Drops a body, and releases it from the budget. */
type Refuse = () => void;

/** Bounds the memory of all the bodies that are still arriving, which no queue behind them can do. */
export class BodyBudget {
  private used = 0;
  /** Oldest first. */
  private readonly bodies = new Map<Refuse, { readonly since: number; bytes: number }>();

  /**
   * Where there is no room for the chunk, slow bodies are refused first, so that clients which stall can't keep
   * the others out. If that is not enough, this one is.
   */
  charge(refuse: Refuse, chunkBytes: number, now = performance.now()): void {
    const body = this.bodies.get(refuse) ?? { since: now, bytes: 0 };
    this.bodies.set(refuse, body);
    body.bytes += chunkBytes + CHUNK_OVERHEAD_BYTES;
    this.used += chunkBytes + CHUNK_OVERHEAD_BYTES;
    for (const [refuseOther, { since }] of this.bodies) {
      if (this.used <= BUDGET_BYTES) return;
      if (now - since < SLOW_AFTER_MS) {
        refuse();
        return;
      }
      refuseOther();
    }
  }

  release(refuse: Refuse): void {
    this.used -= this.bodies.get(refuse)?.bytes ?? 0;
    this.bodies.delete(refuse);
  }
}
