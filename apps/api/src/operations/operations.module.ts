import { Module } from '@nestjs/common';
import { AccessModule } from '../access/access.module.js';
import { DeliveryModule } from '../delivery/delivery.module.js';
import { IntakeModule } from '../intake/intake.module.js';
import { ScoringModule } from '../scoring/scoring.module.js';
import { StateModule } from '../state/state.module.js';
import { AuditController } from './audit/audit.controller.js';
import { AuditService } from './audit/audit.service.js';
import { AgentController } from './fleet/agent.controller.js';
import { Fleet } from './fleet/fleet.js';
import { Heartbeats } from './fleet/heartbeats.js';
import { HostAllowlist } from './fleet/host-allowlist.js';
import { HostController } from './fleet/host.controller.js';
import { JoinService } from './fleet/join.service.js';
import { HealthController } from './health/health.controller.js';
import { ClockWatch } from './jobs/clock-watch.js';
import { EntryExpiry } from './jobs/entry-expiry.js';
import { InternalJobController } from './jobs/internal-job.controller.js';
import { JobCatalog } from './jobs/job-catalog.js';
import { JobHistory } from './jobs/job-history.js';
import { JobRunner } from './jobs/job-runner.js';
import { JobController } from './jobs/job.controller.js';
import { Retention } from './jobs/retention.js';
import { TimeRepair } from './jobs/time-repair.js';
import { MetricsController } from './metrics/metrics.controller.js';
import { Metrics } from './metrics/metrics.js';
import { RequestObserver } from './metrics/request-observer.js';
import { CountryRanking } from './stats/country-ranking.js';
import { StatsController } from './stats/stats.controller.js';
import { StatsService } from './stats/stats.service.js';
import { Vitals } from './stats/vitals.js';
import { IpDetailService } from './subjects/ip-detail.service.js';
import { IpExportService } from './subjects/ip-export.service.js';
import { IpSearchService } from './subjects/ip-search.service.js';
import { IpController } from './subjects/ip.controller.js';

/**
 * Looking and upkeep.
 *
 * What an operator sees: the search for subjects and the explanation of each, the dashboard's statistics, the audit
 * log, and the metrics and health probes. A *job* is a piece of upkeep that the scheduler or an admin triggers, and
 * that runs on one replica at a time. No list waits for a job in order to be right. The *fleet* is all hosts: they join,
 * and each then sends *heartbeats*, the last of which is its *status*.
 *
 * While the database is down, the probes and the metrics still answer. Jobs, joins, heartbeats and whatever shows
 * stored rows give 503.
 */
@Module({
  imports: [StateModule, AccessModule, IntakeModule, ScoringModule, DeliveryModule],
  controllers: [
    AuditController,
    AgentController,
    HostController,
    HealthController,
    InternalJobController,
    JobController,
    MetricsController,
    StatsController,
    IpController,
  ],
  providers: [
    AuditService,
    Fleet,
    Heartbeats,
    HostAllowlist,
    JoinService,
    ClockWatch,
    EntryExpiry,
    JobCatalog,
    JobHistory,
    JobRunner,
    Retention,
    TimeRepair,
    Metrics,
    RequestObserver,
    CountryRanking,
    StatsService,
    Vitals,
    IpDetailService,
    IpExportService,
    IpSearchService,
  ],
  exports: [RequestObserver],
})
export class OperationsModule {}
