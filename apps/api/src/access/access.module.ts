import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { StateModule } from '../state/state.module.js';
import { PullTracker } from './activity/pull-tracker.js';
import { AccessGuard } from './authentication/access.guard.js';
import { Authenticator } from './authentication/authenticator.js';
import { FailureLog } from './authentication/failure-log.js';
import { SecretBox } from './authentication/secret-box.js';
import { ConsumerController } from './consumers/consumer.controller.js';
import { ConsumerService } from './consumers/consumer.service.js';
import { HostCodeController } from './hosts/host-code.controller.js';
import { HostCodeService } from './hosts/host-code.service.js';
import { HostService } from './hosts/host.service.js';
import { RateLimitGuard } from './rate-limit/rate-limit.guard.js';
import { RateLimiter } from './rate-limit/rate-limiter.js';
import { SharedBuckets } from './rate-limit/shared-buckets.js';
import { TokenBuckets } from './rate-limit/token-buckets.js';
import { ReporterLimits } from './reporters/reporter-limits.js';
import { ReporterController } from './reporters/reporter.controller.js';
import { ReporterService } from './reporters/reporter.service.js';
import { SignInController } from './sign-in/sign-in.controller.js';
import { SignInService } from './sign-in/sign-in.service.js';
import { TokenController } from './tokens/token.controller.js';
import { TokenService } from './tokens/token.service.js';
import { MeController } from './users/me.controller.js';
import { UserController } from './users/user.controller.js';
import { UserService } from './users/user.service.js';

/**
 * Who calls, and how much they may.
 *
 * A *token* belongs to a *reporter*, a *consumer*, an admin or the console's service, which acts for a *user*. The
 * access guard turns a request into a *caller*, by the access that its route declares, and the rate limit then counts
 * reporters' and consumers' requests by token. A protocol with credentials of its own brings its own *gate*.
 * A *host* is one reporter and one consumer, whose tokens it got for a *host code*.
 *
 * Tokens are checked against the index, so callers are still admitted while the database is down. Signing in and
 * managing tokens, users, reporters, consumers and hosts then give 503.
 */
@Module({
  imports: [StateModule],
  controllers: [
    ConsumerController,
    HostCodeController,
    ReporterController,
    SignInController,
    TokenController,
    MeController,
    UserController,
  ],
  providers: [
    PullTracker,
    Authenticator,
    FailureLog,
    SecretBox,
    ConsumerService,
    HostCodeService,
    HostService,
    RateLimiter,
    SharedBuckets,
    TokenBuckets,
    ReporterLimits,
    ReporterService,
    SignInService,
    TokenService,
    UserService,
    // Guards run in this order, because the rate limit needs to know the token.
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_GUARD, useClass: RateLimitGuard },
  ],
  exports: [
    PullTracker,
    Authenticator,
    FailureLog,
    SecretBox,
    HostCodeService,
    HostService,
    RateLimiter,
    TokenBuckets,
    ReporterLimits,
  ],
})
export class AccessModule {}
