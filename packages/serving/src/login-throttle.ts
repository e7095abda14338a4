import { hash } from 'node:crypto';
import { networkOf } from './network.js';

const DAY_MS = 86_400_000;

interface Bucket {
  failures: number;
  lockedUntil: number;
  lastFailureAt: number;
}

/** The lock that the nth failure in a row brings, in seconds. */
function lockFor(failures: number): number {
  if (failures >= 15) return 1800;
  if (failures >= 10) return 300;
  return failures >= 5 ? 60 : 0;
}

/**
 * Slows down guessing, by user name and source address, so that an attacker can't lock an admin out
 * from elsewhere. An IPv6 source counts by its /64. Failures are forgotten after a quiet day.
 */
export class LoginThrottle {
  /** In the order of their last failure. */
  private readonly buckets = new Map<string, Bucket>();

  constructor(
    private readonly now: () => number = Date.now,
    private readonly capacity = 50_000,
  ) {}

  get size(): number {
    return this.buckets.size;
  }

  /**
   * Runs `check` unless the bucket is locked. The attempt counts as a failure while it runs, so guesses
   * sent all at once gain nothing. It doesn't count if `check` throws.
   */
  async attempt<T>(
    username: string,
    source: string | undefined,
    check: () => Promise<T | undefined>,
  ): Promise<{ user: T | undefined; lockedSeconds: number }> {
    const key = keyOf(username, source);
    const now = this.now();
    const stored = this.buckets.get(key);
    // Failures that a clock has dated far ahead would lock the user out until it got there again.
    const known = stored && stored.lastFailureAt < now + DAY_MS ? stored : undefined;
    if (known && now < known.lockedUntil)
      return { user: undefined, lockedSeconds: Math.ceil((known.lockedUntil - now) / 1000) };

    const bucket =
      known && now - known.lastFailureAt < DAY_MS ? known : { failures: 0, lockedUntil: 0, lastFailureAt: 0 };
    const lockedSeconds = lockFor(++bucket.failures);
    Object.assign(bucket, { lockedUntil: now + lockedSeconds * 1000, lastFailureAt: now });
    this.buckets.delete(key);
    this.makeRoom();
    this.buckets.set(key, bucket);

    const user = await check().catch((error: unknown) => {
      bucket.failures--;
      if (lockedSeconds > 0) bucket.lockedUntil = 0;
      throw error;
    });
    if (user === undefined) return { user, lockedSeconds };
    this.buckets.delete(key);
    return { user, lockedSeconds: 0 };
  }

  /** Drops the tenth with the fewest failures, so that a spray of names doesn't push a lock out. */
  private makeRoom(): void {
    if (this.buckets.size < this.capacity) return;
    const fewestFirst = [...this.buckets].sort(([, a], [, b]) => a.failures - b.failures);
    for (const [key] of fewestFirst.slice(0, Math.ceil(this.capacity / 10))) this.buckets.delete(key);
  }
}

/**
 * Hashed, so that a long name takes no more memory. Case is kept, as the API keeps it: otherwise a user
 * called `Admin` could reset the count for `admin` by signing in.
 */
function keyOf(username: string, source: string | undefined): string {
  return hash('sha256', `${networkOf(source)} ${username.trim()}`, 'base64');
}
