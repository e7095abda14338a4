import { Global, Module, type DynamicModule } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, APP_PIPE } from '@nestjs/core';
import { ActivityModule } from '../../access/activity/activity.module.js';
import { AccessGuard } from '../../access/authentication/access.guard.js';
import { Authenticator } from '../../access/authentication/authenticator.js';
import { FailureLog } from '../../access/authentication/failure-log.js';
import { RateLimitGuard } from '../../access/rate-limit/rate-limit.guard.js';
import { SharedBuckets } from '../../access/rate-limit/shared-buckets.js';
import { TokenBuckets } from '../../access/rate-limit/token-buckets.js';
import { ReporterLimits } from '../../access/reporters/reporter-limits.js';
import { BlocklistController } from '../../delivery/blocklist/blocklist.controller.js';
import { Checker } from '../../delivery/blocklist/checker.js';
import { Freshness } from '../../delivery/blocklist/freshness.js';
import { ListCache } from '../../delivery/blocklist/list-cache.js';
import { PolicyListController } from '../../delivery/blocklist/policy-list.controller.js';
import { WaitingRoom } from '../../delivery/blocklist/waiting-room.js';
import { FeedModule } from '../../intake/feeds/feed.module.js';
import { ImportModule } from '../../intake/list-imports/import.module.js';
import { Ingest } from '../../intake/reports/ingest.js';
import { ReportController } from '../../intake/reports/report.controller.js';
import { ReportService } from '../../intake/reports/report.service.js';
import { HealthController } from '../../operations/health/health.controller.js';
import { JobModule } from '../../operations/jobs/job.module.js';
import { MetricsController } from '../../operations/metrics/metrics.controller.js';
import { Metrics } from '../../operations/metrics/metrics.js';
import { RequestObserver } from '../../operations/metrics/request-observer.js';
import { StatsModule } from '../../operations/stats/stats.module.js';
import { IpModule } from '../../operations/subjects/ip.module.js';
import { Database } from '../../platform/database/database.js';
import { ErrorFilter } from '../../platform/http/error.filter.js';
import { ValidationPipe } from '../../platform/http/validation.pipe.js';
import { Log } from '../../platform/logging/log.js';
import { SharedState } from '../../platform/redis/shared-state.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { Clock } from '../../platform/time/clock.js';
import { CompatModule } from '../../protocols/compat/compat.module.js';
import { CrowdSecModule } from '../../protocols/crowdsec/crowdsec.module.js';
import { ReplayModule } from '../../scoring/recompute/replay.module.js';
import { ReputationModule } from '../../scoring/reputations/reputation.module.js';
import { SourceModule } from '../../scoring/script-lookups/source.module.js';
import { ScriptModule } from '../../scoring/script/script.module.js';
import { GeoIpModule } from '../../state/geoip/geoip.module.js';
import { Follower } from '../../state/read-model/follower.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { Writer } from '../../state/writer/writer.js';
import { DocsController } from '../openapi/docs.controller.js';
import { AdminModule } from './admin.module.js';

/** What the application is given from outside. */
export interface Surroundings {
  readonly settings: Settings;
  readonly database: Database;
  readonly clock: Pick<Clock, 'now'>;
  readonly log: Log;
}

const CORE = [
  MemoryIndex,
  Follower,
  Writer,
  Ingest,
  ReportService,
  ReporterLimits,
  Authenticator,
  SharedState,
];

@Global()
@Module({})
class CoreModule {}

@Module({
  imports: [
    ActivityModule,
    CompatModule,
    CrowdSecModule,
    AdminModule,
    FeedModule,
    GeoIpModule,
    ImportModule,
    IpModule,
    JobModule,
    ReplayModule,
    ReputationModule,
    SourceModule,
    ScriptModule,
    StatsModule,
  ],
  controllers: [
    ReportController,
    BlocklistController,
    PolicyListController,
    HealthController,
    MetricsController,
    DocsController,
  ],
  providers: [
    // Guards run in this order: the limiter needs to know the token.
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_GUARD, useExisting: RateLimitGuard },
    { provide: APP_PIPE, useClass: ValidationPipe },
    { provide: APP_FILTER, useClass: ErrorFilter },
    RateLimitGuard,
    SharedBuckets,
    TokenBuckets,
    ListCache,
    WaitingRoom,
    Checker,
    Freshness,
    Metrics,
    RequestObserver,
    FailureLog,
  ],
})
export class AppModule {
  /** With nothing given, the application can be described but not run. */
  static within({ settings, database, clock, log }: Partial<Surroundings>): DynamicModule {
    const providers = [
      { provide: SETTINGS, useValue: settings },
      { provide: Database, useValue: database },
      { provide: Clock, useValue: clock },
      { provide: Log, useValue: log },
      ...CORE,
    ];
    return { module: AppModule, imports: [{ module: CoreModule, providers, exports: providers }] };
  }
}
