import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { Authenticator } from '../../access/authentication/authenticator.js';
import { MAX_BATCH } from '../../intake/reports/report.schemas.js';
import { unauthorized } from '../../platform/http/api-error.js';
import { MAX_JSON_BYTES, parseJson, readBody } from '../../platform/http/body.js';
import { LIMIT_REACHED, USUAL_ERRORS, type Gate, type ProtocolAccess } from '../../platform/http/endpoint.js';
import { hashToken } from '../../platform/identity/token.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { HawkVerifier, type SignedRequest } from './hawk-verifier.js';

const CHALLENGE = 'Hawk, APIKey';
const NO_BODY = new Uint8Array();

/**
 * Lets a request into the iprepd and Tigerblood routes, and reads its body as those servers do: as JSON whatever
 * its content type, with field names in any letter case. A route's schema sees them in lower case.
 */
@Injectable()
export class CompatGate implements Gate {
  constructor(
    private readonly index: MemoryIndex,
    private readonly hawk: HawkVerifier,
    private readonly authenticator: Authenticator,
  ) {}

  async admit(request: FastifyRequest, access: ProtocolAccess): Promise<void> {
    const { credential, checkBody } = await this.authenticate(request);
    // iprepd answers a read-only credential with 401 too.
    if (access === COMPAT_WRITE && credential.readOnly) throw unauthorized(CHALLENGE);

    const body = request.method === 'PUT' ? await readBody(request.raw, MAX_JSON_BYTES) : NO_BODY;
    checkBody(body);
    const json = body.length > 0 ? parseJson(body) : undefined;
    // One entry too many is enough for a route to refuse a batch, so the rest are never read.
    request.body = Array.isArray(json)
      ? json.slice(0, MAX_BATCH + 1).map(withLowerCaseNames)
      : withLowerCaseNames(json);

    const { id, name, reporterId } = credential;
    const sourceIp = this.authenticator.peerAddress(request);
    request.caller = { kind: 'compat', reporterId, actor: { kind: 'compat-credential', id, name, sourceIp } };
  }

  private async authenticate(request: FastifyRequest): Promise<SignedRequest> {
    const { authorization = '' } = request.headers;
    if (/^Hawk /i.test(authorization)) return this.hawk.verify(request);
    const key = /^APIKey +(\S.*)$/i.exec(authorization)?.[1];
    const credential = key === undefined ? undefined : this.index.credentials.apiKeys.get(hashToken(key));
    if (!credential) throw unauthorized(CHALLENGE);
    return { credential, checkBody: () => undefined };
  }
}

/** Any Hawk credential or API key. */
export const COMPAT_READ: ProtocolAccess = {
  name: 'compat-read',
  gate: CompatGate,
  scheme: 'compatCredential',
  errors: USUAL_ERRORS,
};

/** A Hawk credential or API key that is not read-only. */
export const COMPAT_WRITE: ProtocolAccess = {
  ...COMPAT_READ,
  name: 'compat-write',
  errors: {
    ...USUAL_ERRORS,
    403: 'Setting or deleting needs a reporter with some trust.',
    429: LIMIT_REACHED,
  },
};

/** As in Go, the last of two spellings wins, and `null` is the same as leaving a field out. */
function withLowerCaseNames(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([name, field]) => (field === null ? [] : [[name.toLowerCase(), field]])),
  );
}
