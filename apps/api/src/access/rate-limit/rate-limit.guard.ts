import { Injectable, type ExecutionContext } from '@nestjs/common';
import { ThrottlerGuard, type ThrottlerModuleOptions } from '@nestjs/throttler';
import type { FastifyRequest } from 'fastify';
import type { ConsumerCaller, ReporterCaller } from '../../platform/identity/caller.js';
import type { Settings } from '../../platform/settings/settings.js';
import { bucketOf, PERIOD_MS, refuseAsRateLimited } from './rate-limiter.js';

export function throttlerOptions({ API_RATE_LIMIT_PER_SECOND: limit }: Settings): ThrottlerModuleOptions {
  // The throttler's headers describe a fixed window, which a token bucket doesn't have.
  return { throttlers: [{ ttl: PERIOD_MS, limit }], setHeaders: false };
}

/** Limits the routes of reporters and consumers, by token. Its storage is `SharedBuckets`. */
@Injectable()
export class RateLimitGuard extends ThrottlerGuard {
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
