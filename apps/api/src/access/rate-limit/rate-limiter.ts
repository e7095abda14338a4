import { Inject, Injectable } from '@nestjs/common';
import { ApiError } from '../../platform/http/api-error.js';
import type { ConsumerCaller, ReporterCaller } from '../../platform/identity/caller.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { SharedBuckets } from './shared-buckets.js';

/** The limit is a number of requests in this time. */
export const PERIOD_MS = 1000;

/** A token has one bucket across all routes and protocols. */
export function bucketOf({ tokenId }: ReporterCaller | ConsumerCaller): string {
  return String(tokenId);
}

export function refuseAsRateLimited(): never {
  throw new ApiError(429, { error: 'rate_limited' }, { 'retry-after': '1' });
}

/**
 * Limits the requests that Nest does not dispatch, and that `RateLimitGuard` therefore never sees: those on the hot
 * routes, and gRPC calls. It takes from the same buckets as the guard.
 */
@Injectable()
export class RateLimiter {
  constructor(
    private readonly buckets: SharedBuckets,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  /** Throws if the token's bucket is empty. To keep the hot routes fast, it returns a promise only if it asks Redis. */
  admit(caller: ReporterCaller | ConsumerCaller): Promise<void> | undefined {
    const taken = this.buckets.take(bucketOf(caller), PERIOD_MS, this.settings.API_RATE_LIMIT_PER_SECOND);
    if (taken === true) return undefined;
    if (taken === false) refuseAsRateLimited();
    return taken.then((isTaken) => (isTaken ? undefined : refuseAsRateLimited()));
  }
}
