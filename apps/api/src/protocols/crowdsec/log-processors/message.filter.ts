import { Catch, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { ApiError } from '../../../platform/http/api-error.js';
import { sendError, toApiError } from '../../../platform/http/error.filter.js';
import { Log } from '../../../platform/logging/log.js';

const UNAUTHORIZED = "Sign in with a reporter's name as the login, and its token as the password.";

/** Gives every failure a `message`. It is all that CrowdSec shows of one, and version 1.4 panics if there is none. */
@Catch()
export class MessageFilter implements ExceptionFilter {
  constructor(private readonly log: Log) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    const { status, body, headers } = toApiError(error, reply.request.routeOptions.url, this.log);
    const message = body.message ?? (status === 401 ? UNAUTHORIZED : body.error);
    sendError(reply, new ApiError(status, { ...body, message }, headers));
  }
}
