import { Injectable } from '@nestjs/common';
import { Clock } from '../../platform/time/clock.js';

const FIRST_SWEEP_SIZE = 4096;

interface Bucket {
  level: number;
  at: number;
  readonly ttl: number;
}

/** A bucket for each key, which holds twice `limit` and gains `limit` every `ttl` milliseconds. */
@Injectable()
export class TokenBuckets {
  private readonly buckets = new Map<string, Bucket>();
  private sweepSize = FIRST_SWEEP_SIZE;

  constructor(private readonly clock: Clock) {}

  /** Takes one request out of the bucket, unless it is empty. `TAKE_FROM_BUCKET` must do the same. */
  take(key: string, ttl: number, limit: number): boolean {
    const bucket = this.refilled(key, ttl, limit);
    if (bucket.level < 1) return false;
    bucket.level -= 1;
    return true;
  }

  isEmpty(key: string, ttl: number, limit: number): boolean {
    return this.refilled(key, ttl, limit).level < 1;
  }

  /** Undoes a `take`. */
  giveBack(key: string): void {
    const bucket = this.buckets.get(key);
    if (bucket) bucket.level += 1;
  }

  private refilled(key: string, ttl: number, limit: number): Bucket {
    const now = this.clock.now();
    const capacity = 2 * limit;
    let bucket = this.buckets.get(key);
    if (!bucket) {
      if (this.buckets.size >= this.sweepSize) this.sweep(now);
      this.buckets.set(key, (bucket = { level: capacity, at: now, ttl }));
    }
    bucket.level = Math.min(capacity, bucket.level + (Math.max(0, now - bucket.at) * limit) / ttl);
    bucket.at = now;
    return bucket;
  }

  /** Some keys are strangers' addresses, and would pile up. After twice its `ttl`, a bucket is as full as a new one. */
  private sweep(now: number): void {
    for (const [key, { at, ttl }] of this.buckets) if (now - at >= 2 * ttl) this.buckets.delete(key);
    this.sweepSize = Math.max(FIRST_SWEEP_SIZE, 2 * this.buckets.size);
  }
}
