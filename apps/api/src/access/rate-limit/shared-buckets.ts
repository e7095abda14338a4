import { Injectable } from '@nestjs/common';
import type { ThrottlerStorage } from '@nestjs/throttler';
import { SharedState } from '../../platform/redis/shared-state.js';
import { TAKE_FROM_BUCKET } from './bucket-script.js';
import { TokenBuckets } from './token-buckets.js';

/**
 * One bucket for each key across all replicas, while Redis answers. This replica's own bucket is charged too, for
 * what it lets in. So it is never emptier than the shared one, refuses a flood without asking Redis, and takes
 * over with no new burst.
 */
@Injectable()
export class SharedBuckets implements ThrottlerStorage {
  constructor(
    private readonly own: TokenBuckets,
    private readonly shared: SharedState,
  ) {}

  /** `take`, in the form that Nest's throttler asks for. It acts on `isBlocked` alone. */
  async increment(key: string, ttl: number, limit: number): ReturnType<ThrottlerStorage['increment']> {
    const isBlocked = !(await this.take(key, ttl, limit));
    return { isBlocked, totalHits: isBlocked ? limit + 1 : 1, timeToExpire: 1, timeToBlockExpire: 1 };
  }

  /** Makes a promise only if it has to ask Redis. */
  take(key: string, ttl: number, limit: number): boolean | Promise<boolean> {
    if (!this.own.take(key, ttl, limit)) return false;
    return this.shared.isUp ? this.takeShared(key, ttl, limit) : true;
  }

  private async takeShared(key: string, ttl: number, limit: number): Promise<boolean> {
    const taken = await this.shared.ask((redis) =>
      redis.eval(TAKE_FROM_BUCKET, 1, `bucket:${key}`, ttl, limit),
    );
    if (taken === 0) this.own.giveBack(key);
    return taken !== 0;
  }
}
