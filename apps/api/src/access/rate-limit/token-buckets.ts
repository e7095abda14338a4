import { Injectable } from '@nestjs/common';
import type { ThrottlerStorage } from '@nestjs/throttler';
import { Clock } from '../../platform/time/clock.js';

export type Outcome = Awaited<ReturnType<ThrottlerStorage['increment']>>;

/** What Nest's throttler expects to hear. */
export function outcomeOf(isTaken: boolean, limit: number): Outcome {
  return { totalHits: isTaken ? 1 : limit + 1, isBlocked: !isTaken, timeToExpire: 1, timeToBlockExpire: 1 };
}

/**
 * A bucket for each key, which holds twice `limit` and gains `limit` every `ttl` milliseconds. Keys are
 * the ids of tokens that have authenticated, so their number is bounded.
 */
@Injectable()
export class TokenBuckets implements ThrottlerStorage {
  private readonly buckets = new Map<string, { level: number; at: number }>();

  constructor(private readonly clock: Clock) {}

  increment(key: string, ttl: number, limit: number): Promise<Outcome> {
    return Promise.resolve(outcomeOf(this.take(key, ttl, limit), limit));
  }

  /** Takes one request out of the bucket, unless it is empty. `TAKE_FROM_BUCKET` must do the same. */
  take(key: string, ttl: number, limit: number): boolean {
    const now = this.clock.now();
    const capacity = 2 * limit;
    let bucket = this.buckets.get(key);
    if (!bucket) this.buckets.set(key, (bucket = { level: capacity, at: now }));

    bucket.level = Math.min(capacity, bucket.level + (Math.max(0, now - bucket.at) * limit) / ttl);
    bucket.at = now;
    if (bucket.level < 1) return false;
    bucket.level -= 1;
    return true;
  }

  /** Undoes a `take`. */
  giveBack(key: string): void {
    const bucket = this.buckets.get(key);
    if (bucket) bucket.level += 1;
  }
}
