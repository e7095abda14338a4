import type { IncomingHttpHeaders } from 'node:http';
import { formatPrefix, parseAddress, sourceAddress, type Prefix } from '@irdb/addresses';
import { Inject, Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { forbidden, unauthorized, validationFailed } from '../../platform/http/api-error.js';
import type {
  AdminCaller,
  BouncerCaller,
  ConsumerCaller,
  ReporterCaller,
  ServiceCaller,
} from '../../platform/identity/caller.js';
import { allows, type Role } from '../../platform/identity/role.js';
import { hashToken } from '../../platform/identity/token.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { Clock } from '../../platform/time/clock.js';
import type { KnownToken } from '../../state/read-model/credentials.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';

export const BEARER_CHALLENGE = 'Bearer realm="IRDB"';

/** Some appliances send their password only once they are asked for Basic. */
const BASIC_CHALLENGE = `Basic realm="IRDB", ${BEARER_CHALLENGE}`;

/** What a request says of where it comes from, whether over HTTP or gRPC. */
export interface Arrival {
  readonly socket: { readonly remoteAddress?: string | undefined };
  readonly headers: IncomingHttpHeaders;
}

/**
 * Turns a request's token into a caller, from memory, so pulls go on while the database is down.
 * A bad, revoked, expired or wrong-kind token all get the same 401.
 */
@Injectable()
export class Authenticator {
  /** Spares hashing a token for each request. Only those that exist get in, so strangers can't fill it. */
  private readonly hashes = new Map<string, string>();

  constructor(
    private readonly index: MemoryIndex,
    private readonly clock: Clock,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  reporter({ headers }: Pick<FastifyRequest, 'headers'>): ReporterCaller {
    const token = this.find(bearer(headers));
    if (token?.kind !== 'reporter') throw unauthorized(BEARER_CHALLENGE);
    return token;
  }

  consumer({ headers }: Pick<FastifyRequest, 'headers'>): ConsumerCaller {
    const token = this.find(bearer(headers) ?? basicPassword(headers));
    if (token?.kind !== 'consumer') throw unauthorized(BASIC_CHALLENGE);
    return token;
  }

  /** Undefined for a bad key, since bouncers expect a refusal of their own. */
  bouncer({ headers }: FastifyRequest): BouncerCaller | undefined {
    const token = this.find(headers['x-api-key']?.toString());
    return token?.kind === 'consumer' ? { ...token, kind: 'bouncer' } : undefined;
  }

  service(request: FastifyRequest): ServiceCaller {
    const token = this.find(bearer(request.headers));
    if (token?.kind !== 'service') throw unauthorized(BEARER_CHALLENGE);
    return { kind: 'service', tokenId: token.tokenId, sourceIp: this.userAddress(request) };
  }

  admin(request: FastifyRequest, required: Role): AdminCaller {
    const token = this.find(bearer(request.headers));
    if (token?.kind !== 'admin' && token?.kind !== 'service') throw unauthorized(BEARER_CHALLENGE);
    const { role, actor } =
      token.kind === 'service' ? this.actingUser(request) : this.adminToken(request, token);
    if (!allows(role, required)) throw forbidden();
    return { kind: 'admin', tokenId: token.tokenId, role, actor };
  }

  /** Undefined for a token that is bad, revoked or expired. */
  find(text: string | undefined): KnownToken | undefined {
    if (text === undefined) return undefined;
    const known = this.hashes.get(text);
    const hash = known ?? hashToken(text);
    const token = this.index.credentials.tokens.get(hash);
    if (!token) this.hashes.delete(text);
    else if (!known) this.hashes.set(text, hash);
    return token && this.clock.now() < token.expiresAt ? token : undefined;
  }

  private adminToken(
    request: FastifyRequest,
    token: KnownToken & { kind: 'admin' },
  ): Pick<AdminCaller, 'role' | 'actor'> {
    const sourceIp = this.peerAddress(request);
    return {
      role: token.role,
      actor: { kind: 'admin-token', id: token.tokenId, name: token.name, sourceIp },
    };
  }

  private actingUser(request: FastifyRequest): Pick<AdminCaller, 'role' | 'actor'> {
    const id = String(request.headers['x-acting-user-id']);
    if (!/^[1-9]\d{0,9}$/.test(id)) {
      throw validationFailed({ 'X-Acting-User-Id': 'must be the id of the user to act for' });
    }
    const user = this.index.credentials.users.get(Number(id));
    if (!user) throw forbidden();
    const sourceIp = this.userAddress(request);
    return { role: user.role, actor: { kind: 'user', id: user.id, name: user.username, sourceIp } };
  }

  /** A BFF is trusted to say who its user is, and so also to say where that user is. */
  private userAddress(request: FastifyRequest): string | null {
    const stated = parseAddress(String(request.headers['x-acting-user-address']));
    return formatSource(stated) ?? this.peerAddress(request);
  }

  peerAddress({ socket, headers }: Arrival): string | null {
    return formatSource(
      sourceAddress(socket.remoteAddress, headers['x-forwarded-for'], this.settings.TRUSTED_PROXIES),
    );
  }
}

function formatSource(address: Prefix | undefined): string | null {
  return address ? formatPrefix(address) : null;
}

export function bearer({ authorization = '' }: IncomingHttpHeaders): string | undefined {
  return /^Bearer +(\S+)$/i.exec(authorization)?.[1];
}

function basicPassword({ authorization = '' }: IncomingHttpHeaders): string | undefined {
  const encoded = /^Basic +(\S+)$/i.exec(authorization)?.[1] ?? '';
  return /:([^:]+)$/.exec(Buffer.from(encoded, 'base64').toString())?.[1];
}
