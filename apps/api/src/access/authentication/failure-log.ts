import { LogLimit } from '@irdb/serving';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type { AnyCaller } from '../../platform/identity/caller.js';
import { Log } from '../../platform/logging/log.js';
import { Authenticator, type Arrival } from './authenticator.js';

/**
 * Logs failed authentication, at a limited rate. It judges finished requests by their replies, so no gate has to
 * remember it. Nothing that the client chose is logged, not even a user name: people type passwords into that field.
 */
@Injectable()
export class FailureLog implements OnApplicationShutdown {
  private readonly limit = new LogLimit((count) =>
    this.log.warn({ left_out: count }, 'more authentications failed than were logged'),
  );

  constructor(
    private readonly authenticator: Authenticator,
    private readonly log: Log,
  ) {}

  observe(
    request: Arrival,
    method: string,
    route: string,
    status: number,
    caller: AnyCaller | undefined,
  ): void {
    if (!isFailure(route, status, caller)) return;
    // At a sign-in, it is the console's user who failed, not the console.
    const source = caller?.kind === 'service' ? caller.sourceIp : this.authenticator.peerAddress(request);
    if (!this.limit.admits(source)) return;
    // Some appliances ask without a credential first, and an operator must be able to tell that from a guess.
    const { authorization, 'x-api-key': key } = request.headers;
    const isInBody = route.endsWith('/watchers/login');
    const credential = isInBody || (authorization ?? key) ? 'refused' : 'missing';
    this.log.warn({ source_ip: source, method, route, status, credential }, 'authentication failed');
  }

  onApplicationShutdown(): void {
    this.limit.flush();
  }
}

/** A sign-in and a bouncer are refused with 403, and an outsider at the job routes with 404. */
function isFailure(route: string, status: number, caller: AnyCaller | undefined): boolean {
  if (status === 403) return caller ? caller.kind === 'service' : route.startsWith('/compat/crowdsec/');
  if (status === 404) return !caller && route.startsWith('/internal/');
  return status === 401;
}
