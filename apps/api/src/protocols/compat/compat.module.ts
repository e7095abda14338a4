import { Module } from '@nestjs/common';
import { SecretBox } from '../../access/authentication/secret-box.js';
import { IpModule } from '../../operations/subjects/ip.module.js';
import { ReputationModule } from '../../scoring/reputations/reputation.module.js';
import { CompatGate } from './compat-gate.js';
import { CredentialController } from './credentials/credential.controller.js';
import { CredentialService } from './credentials/credential.service.js';
import { HawkNonces } from './hawk-nonces.js';
import { HawkVerifier } from './hawk-verifier.js';
import { IprepdLegacyController, IprepdReputationController } from './iprepd/reputation.controller.js';
import { IprepdReputationService } from './iprepd/reputation.service.js';
import { IprepdViolationController } from './iprepd/violation.controller.js';
import { StatusController } from './status.controller.js';
import { ExceptionList } from './tigerblood/exception-list.js';
import { TigerbloodExceptionController } from './tigerblood/exception.controller.js';
import { TigerbloodReputationController } from './tigerblood/reputation.controller.js';
import { TigerbloodService } from './tigerblood/tigerblood.service.js';
import { TigerbloodViolationController } from './tigerblood/violation.controller.js';
import { Violations } from './violations.js';

/** The routes of iprepd and Tigerblood, and the credentials that they share. */
@Module({
  imports: [IpModule, ReputationModule],
  controllers: [
    CredentialController,
    StatusController,
    IprepdViolationController,
    IprepdReputationController,
    IprepdLegacyController,
    TigerbloodViolationController,
    TigerbloodExceptionController,
    // Last, so that in the document too a fixed path comes before `{ip}`.
    TigerbloodReputationController,
  ],
  providers: [
    CompatGate,
    HawkVerifier,
    HawkNonces,
    SecretBox,
    CredentialService,
    Violations,
    IprepdReputationService,
    TigerbloodService,
    ExceptionList,
  ],
  exports: [CompatGate],
})
export class CompatModule {}
