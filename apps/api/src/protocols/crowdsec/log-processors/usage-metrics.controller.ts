import { Controller, Injectable, Post, Req, UseFilters } from '@nestjs/common';
import { ApiSecurity, ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { bearer } from '../../../access/authentication/authenticator.js';
import { Endpoint, type Gate, type ProtocolAccess } from '../../../platform/http/endpoint.js';
import { BadKeyFilter, BOUNCER, BouncerGate } from '../bouncer-gate.js';
import { LOG_PROCESSOR, LogProcessorGate } from './log-processor-gate.js';

/** Bouncers and log processors share one route, and each is admitted or refused as on its others. */
@Injectable()
export class MetricsGate implements Gate {
  constructor(
    private readonly bouncers: BouncerGate,
    private readonly logProcessors: LogProcessorGate,
  ) {}

  admit(request: FastifyRequest): Promise<void> {
    const hasOnlySession = !request.headers['x-api-key'] && bearer(request.headers) !== undefined;
    return (hasOnlySession ? this.logProcessors : this.bouncers).admit(request);
  }
}

const EITHER: ProtocolAccess = {
  ...BOUNCER,
  name: 'bouncer-or-log-processor',
  gate: MetricsGate,
  errors: LOG_PROCESSOR.errors,
};

@ApiTags('CrowdSec')
@Controller('compat/crowdsec/v1')
@UseFilters(BadKeyFilter)
export class UsageMetricsController {
  @Post('usage-metrics')
  @ApiSecurity(LOG_PROCESSOR.scheme)
  @Endpoint({
    access: EITHER,
    summary: 'Accept the metrics of a bouncer or a log processor, and discard them',
    status: 201,
  })
  postUsageMetrics(@Req() request: FastifyRequest): void {
    request.raw.resume();
  }
}
