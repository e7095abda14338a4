import { Controller, Get, Query, Res, UseFilters } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { PullTracker } from '../../access/activity/pull-tracker.js';
import { Endpoint } from '../../platform/http/endpoint.js';
import { Caller, type BouncerCaller } from '../../platform/identity/caller.js';
import { BadKeyFilter, BOUNCER } from './bouncer-gate.js';
import { BouncerStream } from './bouncer-stream.js';
import {
  bouncerDecisionQuery,
  bouncerDecisionsSchema,
  streamQuery,
  streamSchema,
  type BouncerDecisionQuery,
  type StreamQuery,
} from './crowdsec.schemas.js';
import { LiveQuery } from './live-query.js';
import { renderStream, sendJson } from './render.js';

@ApiTags('CrowdSec')
@Controller('compat/crowdsec/v1')
@UseFilters(BadKeyFilter)
export class CrowdSecController {
  constructor(
    private readonly stream: BouncerStream,
    private readonly live: LiveQuery,
    private readonly pulls: PullTracker,
  ) {}

  @Get('decisions/stream')
  @Endpoint({
    access: BOUNCER,
    summary: "Get what has changed in the consumer's list since this bouncer's last poll",
    returns: streamSchema,
  })
  async streamDecisions(
    @Caller() caller: BouncerCaller,
    @Query({ schema: streamQuery }) { startup }: StreamQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    this.pulls.note(caller.consumerId);
    // A HEAD delivers nothing, so it must not move the cursor.
    if (reply.request.method === 'HEAD') return sendJson(reply, []);
    const delta = await this.stream.poll(caller, startup === 'true', reply);
    return sendJson(reply, renderStream(delta, this.live.scenarios(caller.policyId)));
  }

  @Get('decisions')
  @Endpoint({
    access: BOUNCER,
    summary: "Look up entries of the consumer's list",
    description: 'With no match, the reply is `null`. `HEAD` checks the key.',
    returns: bouncerDecisionsSchema,
  })
  findDecisions(
    @Caller() { consumerId, policyId }: BouncerCaller,
    @Query({ schema: bouncerDecisionQuery }) query: BouncerDecisionQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    this.pulls.note(consumerId);
    return sendJson(reply, reply.request.method === 'HEAD' ? [] : this.live.answer(policyId, query));
  }
}
