import { Module } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { AccessModule } from '../access/access.module.js';
import { DeliveryModule } from '../delivery/delivery.module.js';
import { IntakeModule } from '../intake/intake.module.js';
import { OperationsModule } from '../operations/operations.module.js';
import { ScoringModule } from '../scoring/scoring.module.js';
import { StateModule } from '../state/state.module.js';
import { CompatGate } from './compat/compat-gate.js';
import { IprepdPort, TigerbloodPort } from './compat/compat-ports.js';
import { CredentialController } from './compat/credentials/credential.controller.js';
import { CredentialService } from './compat/credentials/credential.service.js';
import { HawkNonces } from './compat/hawk-nonces.js';
import { HawkVerifier } from './compat/hawk-verifier.js';
import { IprepdLegacyController, IprepdReputationController } from './compat/iprepd/reputation.controller.js';
import { IprepdReputationService } from './compat/iprepd/reputation.service.js';
import { IprepdViolationController } from './compat/iprepd/violation.controller.js';
import { StatusController } from './compat/status.controller.js';
import { ExceptionList } from './compat/tigerblood/exception-list.js';
import { TigerbloodExceptionController } from './compat/tigerblood/exception.controller.js';
import { TigerbloodReputationController } from './compat/tigerblood/reputation.controller.js';
import { StatsdWorker } from './compat/tigerblood/statsd-worker.js';
import { TigerbloodService } from './compat/tigerblood/tigerblood.service.js';
import { acceptLastSlash, TigerbloodViolationController } from './compat/tigerblood/violation.controller.js';
import { Violations } from './compat/violations.js';
import { BouncerGate } from './crowdsec/bouncer-gate.js';
import { BouncerStream } from './crowdsec/bouncer-stream.js';
import { CrowdSecController } from './crowdsec/crowdsec.controller.js';
import { Cursors } from './crowdsec/cursors.js';
import { Journals } from './crowdsec/journals.js';
import { LiveQuery } from './crowdsec/live-query.js';
import { AlertService } from './crowdsec/log-processors/alert.service.js';
import { LogProcessorAllowlistController } from './crowdsec/log-processors/allowlist.controller.js';
import { LogProcessorGate } from './crowdsec/log-processors/log-processor-gate.js';
import { LogProcessorController } from './crowdsec/log-processors/log-processor.controller.js';
import { Sessions } from './crowdsec/log-processors/sessions.js';
import { MetricsGate, UsageMetricsController } from './crowdsec/log-processors/usage-metrics.controller.js';
import { DnsPort } from './dns/dns-port.js';
import { GrpcPort } from './grpc/grpc-port.js';

/**
 * Other wire formats for the same data.
 *
 * `dns` serves a policy as a DNS blocklist, and `grpc` takes reports and gives script scores. `compat` has the routes
 * of iprepd and Tigerblood, whose *violations* are reports. `crowdsec` serves CrowdSec's *bouncers*, and keeps a
 * *journal* of each list's changes for them. It also takes the *alerts* of CrowdSec's *log processors*, which are
 * reports. Each translates to the services of the earlier groups.
 *
 * While the database is down, DNS and bouncers are still answered from the index, and writes are refused.
 */
@Module({
  imports: [StateModule, AccessModule, IntakeModule, ScoringModule, DeliveryModule, OperationsModule],
  controllers: [
    CredentialController,
    IprepdReputationController,
    IprepdLegacyController,
    IprepdViolationController,
    StatusController,
    TigerbloodExceptionController,
    TigerbloodReputationController,
    TigerbloodViolationController,
    CrowdSecController,
    LogProcessorController,
    LogProcessorAllowlistController,
    UsageMetricsController,
  ],
  providers: [
    CompatGate,
    IprepdPort,
    TigerbloodPort,
    CredentialService,
    HawkNonces,
    HawkVerifier,
    IprepdReputationService,
    ExceptionList,
    StatsdWorker,
    TigerbloodService,
    Violations,
    BouncerGate,
    Cursors,
    BouncerStream,
    Journals,
    LiveQuery,
    AlertService,
    LogProcessorGate,
    MetricsGate,
    Sessions,
    DnsPort,
    GrpcPort,
  ],
  exports: [GrpcPort],
})
export class ProtocolsModule {
  constructor(http: HttpAdapterHost) {
    acceptLastSlash(http.httpAdapter.getInstance());
  }
}
