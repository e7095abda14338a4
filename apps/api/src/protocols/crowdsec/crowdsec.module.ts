import { Module } from '@nestjs/common';
import { BouncerGate } from './bouncer-gate.js';
import { CrowdSecController } from './crowdsec.controller.js';
import { Cursors } from './cursors.js';
import { DecisionStream } from './decision-stream.js';
import { Journals } from './journals.js';
import { LiveQuery } from './live-query.js';

/** The routes that CrowdSec's bouncers call. */
@Module({
  controllers: [CrowdSecController],
  providers: [BouncerGate, Cursors, Journals, DecisionStream, LiveQuery],
  exports: [BouncerGate],
})
export class CrowdSecModule {}
