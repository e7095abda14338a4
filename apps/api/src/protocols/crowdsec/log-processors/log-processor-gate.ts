import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { bearer } from '../../../access/authentication/authenticator.js';
import { USUAL_ERRORS, type Gate, type ProtocolAccess } from '../../../platform/http/endpoint.js';
import { Sessions } from './sessions.js';

/** Admits a log processor as the reporter whose token it signed in with, so that token's rate limit applies. */
@Injectable()
export class LogProcessorGate implements Gate {
  constructor(private readonly sessions: Sessions) {}

  admit(request: FastifyRequest): Promise<void> {
    request.caller = this.sessions.callerOf(bearer(request.headers));
    return Promise.resolve();
  }
}

export const LOG_PROCESSOR: ProtocolAccess = {
  name: 'log-processor',
  gate: LogProcessorGate,
  scheme: 'logProcessorSession',
  errors: {
    ...USUAL_ERRORS,
    401: 'The session is missing, bad or over, or its token is revoked or expired.',
    429: "The token's rate limit is used up.",
  },
};
