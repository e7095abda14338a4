import { Inject, Injectable, type ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { ThrottlerGuard } from '@nestjs/throttler';
import type { FastifyRequest } from 'fastify';
import type { ConsumerCaller, ReporterCaller } from '../../platform/identity/caller.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { bucketOf, PERIOD_MS, refuseAsRateLimited } from './rate-limiter.js';
import { SharedBuckets } from './shared-buckets.js';

/** Limits the routes of reporters and consumers, by token. */
@Injectable()
export class RateLimitGuard extends ThrottlerGuard {
  constructor(
    @Inject(SETTINGS) { API_RATE_LIMIT_PER_SECOND: limit }: Settings,
    @Inject(SharedBuckets) storage: SharedBuckets,
    reflector: Reflector,
  ) {
    // The throttler's headers describe a fixed window, which a token bucket doesn't have.
    super({ throttlers: [{ ttl: PERIOD_MS, limit }], setHeaders: false }, storage, reflector);
  }

  protected override shouldSkip(context: ExecutionContext): Promise<boolean> {
    const kind = context.switchToHttp().getRequest<FastifyRequest>().caller?.kind;
    return Promise.resolve(kind !== 'reporter' && kind !== 'consumer');
  }

  protected override getTracker({ caller }: { caller: ReporterCaller | ConsumerCaller }): Promise<string> {
    return Promise.resolve(bucketOf(caller));
  }

  /** The throttler's own key would give each route a bucket of its own. */
  protected override generateKey(_context: ExecutionContext, tracker: string): string {
    return tracker;
  }

  protected override throwThrottlingException(): never {
    refuseAsRateLimited();
  }
}
