import { Injectable } from '@nestjs/common';
import { Clock } from '../../platform/time/clock.js';

/**
 * A bucket for each key, which holds twice `limit` and gains `limit` every `ttl` milliseconds. Keys are
 * the ids of tokens that have authenticated, so their number is bounded.
 */
@Injectable()
export class TokenBuckets {
  private readonly buckets = new Map<string, { level: number; at: number }>();

  constructor(private readonly clock: Clock) {}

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
