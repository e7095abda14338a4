import { STATUS_CODES } from 'node:http';
import { Catch, HttpException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { isOutage } from '../database/outage.js';
import { Log } from '../logging/log.js';
import { ApiError, unavailable, validationFailed } from './api-error.js';

/** Puts every failure, the framework's own included, into the API's envelope. */
@Catch()
export class ErrorFilter implements ExceptionFilter {
  constructor(private readonly log: Log) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    sendError(reply, toApiError(error, reply.request.routeOptions.url, this.log));
  }
}

/** What to tell the caller. A failure that is no refusal is logged, and told as a bare 500. */
export function toApiError(error: unknown, route: string | undefined, log: Log): ApiError {
  const refusal = asRefusal(error);
  if (!refusal) log.error({ err: error, route }, 'request failed');
  return refusal ?? new ApiError(500, { error: 'internal_error' });
}

export function sendError(reply: FastifyReply, { status, headers, body }: ApiError): void {
  void reply.status(status).headers(headers).type('application/json; charset=utf-8').send(body);
}

/** The envelope for a status that the framework or the HTTP parser chose. */
export function refusalFor(status: number, problem: string): ApiError {
  if (status === 400) return validationFailed({ request: problem });
  const error = (STATUS_CODES[status] ?? 'error').toLowerCase().replaceAll(' ', '_');
  return new ApiError(status, { error });
}

function asRefusal(error: unknown): ApiError | undefined {
  if (error instanceof ApiError) return error;
  if (isOutage(error)) return unavailable('The database is not available. Try again shortly.');
  if (!(error instanceof Error)) return undefined;
  const status =
    error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number }).statusCode;
  return status && status < 500 ? refusalFor(status, error.message) : undefined;
}
