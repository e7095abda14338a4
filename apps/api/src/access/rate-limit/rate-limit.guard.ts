import { Inject, Injectable, type ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { ThrottlerGuard } from '@nestjs/throttler';
import type { FastifyRequest } from 'fastify';
import { ApiError } from '../../platform/http/api-error.js';
import type { ConsumerCaller, ReporterCaller } from '../../platform/identity/caller.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { SharedBuckets } from './shared-buckets.js';

/** Limits the public routes, with one bucket for each token across all of them. */
@Injectable()
export class RateLimitGuard extends ThrottlerGuard {
  private readonly throttler: { ttl: number; limit: number };

  constructor(
    @Inject(SETTINGS) settings: Settings,
    @Inject(SharedBuckets) private readonly buckets: SharedBuckets,
    reflector: Reflector,
  ) {
    const throttler = { ttl: 1000, limit: settings.API_RATE_LIMIT_PER_SECOND, setHeaders: false };
    super([throttler], buckets, reflector);
    this.throttler = throttler;
  }

  override async canActivate(context: ExecutionContext): Promise<boolean> {
    const { caller } = context.getArgByIndex<FastifyRequest>(0);
    if (caller?.kind !== 'reporter' && caller?.kind !== 'consumer') return true;
    const { throttler } = this;
    return this.handleRequest({
      context,
      throttler,
      limit: throttler.limit,
      ttl: throttler.ttl,
      blockDuration: throttler.ttl,
      getTracker: () => String(caller.tokenId),
      generateKey: (_context, tracker) => tracker,
    });
  }

  /** The same for a request that Nest doesn't dispatch. Where the answer is at hand, it makes no promise. */
  admit({ tokenId }: ReporterCaller | ConsumerCaller): Promise<void> | undefined {
    const taken = this.buckets.take(String(tokenId), this.throttler.ttl, this.throttler.limit);
    if (taken === true) return undefined;
    if (taken === false) this.throwThrottlingException();
    return taken.then((isTaken) => (isTaken ? undefined : this.throwThrottlingException()));
  }

  protected override getRequestResponse(): { req: object; res: object } {
    return { req: {}, res: {} };
  }

  protected override throwThrottlingException(): never {
    throw new ApiError(429, { error: 'rate_limited' }, { 'retry-after': '1' });
  }
}
