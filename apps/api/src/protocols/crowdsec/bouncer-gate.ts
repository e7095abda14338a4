import { setTimeout as sleep } from 'node:timers/promises';
import { Catch, Injectable, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import { ApiResponse } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Authenticator } from '../../access/authentication/authenticator.js';
import { USUAL_ERRORS, type Gate, type ProtocolAccess } from '../../platform/http/endpoint.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';

const HOLD_MS = 8000;
const LOOK_EVERY_MS = 25;

class BadKey extends Error {}

/** Admits bouncers. One failed poll can block every visitor, so a request waits for an index that is loading. */
@Injectable()
export class BouncerGate implements Gate {
  constructor(
    private readonly authenticator: Authenticator,
    private readonly index: MemoryIndex,
  ) {}

  async admit(request: FastifyRequest): Promise<void> {
    const deadline = performance.now() + HOLD_MS;
    while (!this.index.isLoaded && !request.socket.destroyed && performance.now() < deadline) {
      await sleep(LOOK_EVERY_MS);
    }
    const caller = this.authenticator.bouncer(request);
    if (!caller) throw new BadKey();
    request.caller = caller;
  }
}

/** A consumer token, sent as a bouncer's key. */
export const BOUNCER: ProtocolAccess = {
  name: 'bouncer',
  gate: BouncerGate,
  scheme: 'bouncerKey',
  errors: { 400: USUAL_ERRORS[400], 503: USUAL_ERRORS[503] },
  foreignRefusals: [
    ApiResponse({
      status: 403,
      description: 'The key is not a valid consumer token.',
      standardSchema: z.object({ message: z.string() }),
    }),
  ],
};

/** Refuses a key as CrowdSec does, outside the API's envelope. */
@Catch(BadKey)
export class BadKeyFilter implements ExceptionFilter {
  catch(_error: BadKey, host: ArgumentsHost): void {
    void host.switchToHttp().getResponse<FastifyReply>().status(403).send({ message: 'access forbidden' });
  }
}
