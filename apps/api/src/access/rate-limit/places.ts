import { rateLimited } from '../../platform/http/api-error.js';

export interface PlaceLimits {
  /** What takes a place, in the plural, for the refusal. */
  readonly what: string;
  readonly total: number;
  /** The most that one holder may take, so that it can't crowd out the others. */
  readonly share?: { readonly holder: string; readonly places: number };
  readonly retryAfterSeconds: number;
}

/** Bounds how much of some slow work is under way at once. Past a limit comes a 429 that names it. */
export class Places {
  private readonly held = new Map<string | number, number>();
  private taken = 0;

  constructor(private readonly limits: PlaceLimits) {}

  /** Keeps a place for the holder while `work` runs. */
  async during<T>(holder: string | number, work: () => Promise<T>): Promise<T> {
    const { what, total, share, retryAfterSeconds } = this.limits;
    if (share && (this.held.get(holder) ?? 0) >= share.places) {
      throw rateLimited(
        `The limit on ${what} is ${share.places} for each ${share.holder}.`,
        retryAfterSeconds,
      );
    }
    if (this.taken >= total) throw rateLimited(`The limit on ${what} is ${total} in all.`, retryAfterSeconds);
    this.count(holder, 1);
    try {
      return await work();
    } finally {
      this.count(holder, -1);
    }
  }

  private count(holder: string | number, change: number): void {
    this.taken += change;
    const held = (this.held.get(holder) ?? 0) + change;
    if (held > 0) this.held.set(holder, held);
    else this.held.delete(holder);
  }
}
