import { Controller, Get, Post, Req, Res, UseFilters } from '@nestjs/common';
import { ApiParam, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Endpoint } from '../../../platform/http/endpoint.js';
import { LOG_PROCESSOR } from './log-processor-gate.js';
import { MessageFilter } from './message.filter.js';

const none = z.array(z.unknown()).max(0);

/**
 * Tells a log processor that nothing is allowlisted. Its AppSec component asks every minute, and `cscli` asks before it
 * adds decisions, and imports none without an answer.
 *
 * IRDB's allowlist is kept from it. A reporter runs on an exposed host, and the list would show an intruder there which
 * addresses can never be blocked. AppSec also inspects no request from a listed address, so allowlisting a CDN would turn
 * it off. Nothing is lost, because the allowlist is applied when lists are made.
 */
@ApiTags('CrowdSec')
@Controller('compat/crowdsec/v1/allowlists')
@UseFilters(MessageFilter)
export class LogProcessorAllowlistController {
  @Get()
  @Endpoint({
    access: LOG_PROCESSOR,
    summary: 'Tell a log processor that it has no allowlists',
    returns: none,
  })
  listCrowdSecAllowlists(): [] {
    return [];
  }

  @Get('check/:value')
  @ApiParam({ name: 'value', type: String, description: 'An address or a network.' })
  @Endpoint({
    access: LOG_PROCESSOR,
    summary: 'Tell `cscli` that an address is not allowlisted',
    returns: z.object({ allowlisted: z.boolean() }),
  })
  checkCrowdSecAllowlists(@Res({ passthrough: true }) reply: FastifyReply): { allowlisted: false } {
    // To a HEAD, 200 would mean that it is allowlisted.
    if (reply.request.method === 'HEAD') void reply.status(204);
    return { allowlisted: false };
  }

  @Post('check')
  @Endpoint({
    access: LOG_PROCESSOR,
    summary: 'Tell `cscli` that none of many addresses is allowlisted',
    returns: z.object({ results: none }),
  })
  checkManyInCrowdSecAllowlists(@Req() request: FastifyRequest): { results: [] } {
    request.raw.resume();
    return { results: [] };
  }
}
