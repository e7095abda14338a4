import { LoginThrottle } from '@irdb/serving';
import { Injectable } from '@nestjs/common';
import { Authenticator, BEARER_CHALLENGE } from '../../../access/authentication/authenticator.js';
import { seal, unseal } from '../../../access/authentication/sealing.js';
import { rateLimited, unauthorized } from '../../../platform/http/api-error.js';
import type { ReporterCaller } from '../../../platform/identity/caller.js';
import { hashToken } from '../../../platform/identity/token.js';
import { Clock, HOUR_MS } from '../../../platform/time/clock.js';
import { timestamp } from '../../../platform/time/timestamp.js';
import { MemoryIndex } from '../../../state/read-model/memory-index.js';
import type { Login, Session } from './log-processor.schemas.js';

/** The token's id and the session's end, then the sealed token. */
const SESSION = /^((\d+)\.(\d+))\.(.+)$/;

/**
 * A log processor's session is its reporter's token, sealed with that token's stored hash as the key. So nothing is
 * stored, every replica can open it, and it ends with the token. CrowdSec writes its session to its debug log, where it
 * doesn't give the token away. A copy of the database has the hash but not the token, and so can't forge one.
 */
@Injectable()
export class Sessions {
  private readonly throttle: LoginThrottle;

  constructor(
    private readonly authenticator: Authenticator,
    private readonly index: MemoryIndex,
    private readonly clock: Clock,
  ) {
    this.throttle = new LoginThrottle(() => clock.now());
  }

  /**
   * Only failures meet the throttle. A token can't be guessed, so locking out the right one would gain nothing, and
   * would keep a processor from starting for half an hour after it has been given a new token.
   */
  async login({ machine_id: name, password: token }: Login, sourceIp: string | null): Promise<Session> {
    const tokenId = this.authenticator.find(token)?.tokenId ?? 0;
    if (this.index.credentials.reporterTokens.get(tokenId)?.name === name) return this.begin(tokenId, token);
    const fail = (): Promise<undefined> => Promise.resolve(undefined);
    const { lockedSeconds } = await this.throttle.attempt(name, sourceIp ?? undefined, fail);
    if (lockedSeconds === 0) throw unauthorized(BEARER_CHALLENGE);
    throw rateLimited("Too many failed logins. Use a reporter's name and its token.", lockedSeconds);
  }

  callerOf(session: string | undefined): ReporterCaller {
    return this.open(session).caller;
  }

  refresh(session: string | undefined): Session {
    const { caller, token } = this.open(session);
    return this.begin(caller.tokenId, token);
  }

  private begin(tokenId: number, token: string): Session {
    const endsAt = this.clock.now() + HOUR_MS;
    const head = `${tokenId}.${endsAt}`;
    return { code: 200, expire: timestamp(endsAt), token: `${head}.${seal(hashToken(token), token, head)}` };
  }

  private open(session = ''): { caller: ReporterCaller; token: string } {
    const [, head = '', tokenId, endsAt, sealed = ''] = SESSION.exec(session) ?? [];
    const known = this.index.credentials.reporterTokens.get(Number(tokenId));
    const token = known && this.clock.now() < Number(endsAt) ? unseal(known.hash, sealed, head) : undefined;
    const caller = this.authenticator.find(token);
    if (token === undefined || caller?.kind !== 'reporter') throw unauthorized(BEARER_CHALLENGE);
    return { caller, token };
  }
}
