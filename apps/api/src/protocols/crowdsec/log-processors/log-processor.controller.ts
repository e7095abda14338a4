import { buffer } from 'node:stream/consumers';
import { All, Controller, Get, Post, Req, UseFilters } from '@nestjs/common';
import { ApiBody, ApiExcludeEndpoint, ApiTags, type SchemaObject } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Authenticator, bearer } from '../../../access/authentication/authenticator.js';
import { ApiError } from '../../../platform/http/api-error.js';
import { MIB, parseJson, readUnpacked } from '../../../platform/http/body.js';
import { Endpoint, USUAL_ERRORS } from '../../../platform/http/endpoint.js';
import { listItems } from '../../../platform/http/list-items.js';
import { validate } from '../../../platform/http/validation.pipe.js';
import { Caller, type ReporterCaller } from '../../../platform/identity/caller.js';
import { AlertService } from './alert.service.js';
import { LOG_PROCESSOR } from './log-processor-gate.js';
import {
  alertSchema,
  loginSchema,
  reportIdsSchema,
  sessionSchema,
  type Session,
} from './log-processor.schemas.js';
import { MessageFilter } from './message.filter.js';
import { Sessions } from './sessions.js';

/** Anyone can send a login. It names every installed scenario, and the whole hub takes a fraction of this. */
const MAX_LOGIN_BYTES = MIB / 4;
/** After an outage, all that has piled up comes in one request. CrowdSec's own server takes 50 MiB. */
const MAX_ALERTS_BYTES = 64 * MIB;

/** Documents a body that the route reads by itself, because it may be gzipped. */
function PackedBody(schema: z.ZodType): MethodDecorator {
  return ApiBody({
    description: 'Plain, or with `Content-Encoding: gzip`.',
    schema: z.toJSONSchema(schema, { target: 'openapi-3.0' }) as SchemaObject,
  });
}

@ApiTags('CrowdSec')
@Controller('compat/crowdsec/v1')
@UseFilters(MessageFilter)
export class LogProcessorController {
  constructor(
    private readonly sessions: Sessions,
    private readonly alerts: AlertService,
    private readonly authenticator: Authenticator,
  ) {}

  @Post('watchers/login')
  @PackedBody(loginSchema)
  @Endpoint({
    access: 'anyone',
    summary: "Sign a log processor in for an hour, with a reporter's name and token",
    returns: sessionSchema,
    errors: {
      ...USUAL_ERRORS,
      401: 'The name or the token is wrong.',
      429: 'The name or the token is wrong, as it has been four times before.',
    },
  })
  async loginLogProcessor(@Req() request: FastifyRequest): Promise<Session> {
    const body = parseJson(await buffer(readUnpacked(request.raw, MAX_LOGIN_BYTES)));
    return this.sessions.login(validate(loginSchema, body, 'body'), this.authenticator.peerAddress(request));
  }

  @Get('refresh_token')
  @Endpoint({
    access: LOG_PROCESSOR,
    summary: 'Get a new session for one that is still valid',
    returns: sessionSchema,
  })
  refreshLogProcessor(@Req() request: FastifyRequest): Session {
    return this.sessions.refresh(bearer(request.headers));
  }

  @Get('heartbeat')
  @Endpoint({ access: LOG_PROCESSOR, summary: "Check a log processor's session" })
  logProcessorHeartbeat(): void {
    // The gate has done the check.
  }

  @Post('alerts')
  @PackedBody(z.array(alertSchema))
  @Endpoint({
    access: LOG_PROCESSOR,
    summary: "Report a log processor's alerts",
    description:
      'Each counts once, however often it is sent. One that does not count is left out of the reply.',
    status: 201,
    returns: reportIdsSchema,
    errors: { 413: 'The body is larger than 64 MiB once unpacked, or has more than 100,000 alerts.' },
  })
  async postAlerts(
    @Caller() { reporterId }: ReporterCaller,
    @Req() request: FastifyRequest,
  ): Promise<string[]> {
    const ids = await this.alerts.store(reporterId, listItems(readUnpacked(request.raw, MAX_ALERTS_BYTES)));
    return ids.map(String);
  }

  /** The rest of `cscli` gets here, and its user should learn why it fails. */
  @All('*')
  @ApiExcludeEndpoint()
  @Endpoint({ access: 'anyone', summary: "Refuse the rest of CrowdSec's API" })
  refuseOtherRoutes(): never {
    const message = 'IRDB lacks this part of the Local API. Use the irdb command or its console.';
    throw new ApiError(404, { error: 'not_found', message });
  }
}
