const MOST_KEYS = 256;

/** Counts lines that a later line may answer. It forgets the oldest keys, and those older than `lifetime` ms. */
export class Tally {
  private readonly entries = new Map<string, { count: number; time: number }>();

  constructor(private readonly lifetime = Infinity) {}

  add(key: string, time: number): void {
    this.set(key, this.countOf(key, time) + 1, time);
  }

  /** Takes one off, and tells whether there was one. */
  take(key: string, time: number): boolean {
    const count = this.countOf(key, time);
    this.set(key, count - 1, this.entries.get(key)?.time ?? time);
    return count > 0;
  }

  private countOf(key: string, time: number): number {
    const entry = this.entries.get(key);
    // In a log without times, which are NaN, nothing grows old.
    return !entry || time - entry.time > this.lifetime ? 0 : entry.count;
  }

  private set(key: string, count: number, time: number): void {
    this.entries.delete(key);
    if (count > 0) this.entries.set(key, { count, time });
    const [oldest] = this.entries.keys();
    if (this.entries.size > MOST_KEYS && oldest !== undefined) this.entries.delete(oldest);
  }
}
