import { timingSafeEqual } from 'node:crypto';
import { sourceAddress } from '@irdb/addresses';
import { Inject, Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import hawk, { type Attributes, type Credentials } from 'hawk';
import { SecretBox } from '../../access/authentication/secret-box.js';
import type { CompatCredential } from '../../platform/generated/prisma/client.js';
import { unauthorized } from '../../platform/http/api-error.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { Clock } from '../../platform/time/clock.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { HAWK_SKEW_SECONDS, HawkNonces } from './hawk-nonces.js';
import { hawkTargets } from './hawk-targets.js';

export interface SignedRequest {
  readonly credential: CompatCredential;
  /** Throws unless the signature covers this body. */
  readonly checkBody: (body: Uint8Array) => void;
}

/** Checks a Hawk header before any of the body is read. Only the holder of the secret is told what is wrong. */
@Injectable()
export class HawkVerifier {
  private readonly keys = new WeakMap<CompatCredential, Credentials | undefined>();

  constructor(
    private readonly index: MemoryIndex,
    private readonly box: SecretBox,
    private readonly nonces: HawkNonces,
    private readonly clock: Clock,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  async verify(request: FastifyRequest): Promise<SignedRequest> {
    const attributes = parse(request.headers.authorization ?? '');
    const { id = '', ts = '', nonce, mac = '', hash } = attributes;
    const credential = this.index.credentials.hawk.get(id);
    const key = credential && this.keyOf(credential);
    if (!key || !nonce || !this.isSigned(request, attributes, key)) throw unauthorized('Hawk');

    const now = Math.floor(this.clock.now() / 1000);
    if (!(Math.abs(Number(ts) - now) <= HAWK_SKEW_SECONDS)) {
      const tsm = hawk.crypto.calculateTsMac(now, key);
      throw unauthorized(`Hawk ts="${now}", tsm="${tsm}", error="Stale timestamp"`);
    }
    if (!(await this.nonces.isFirstUse(mac, Math.floor(Number(ts)))))
      throw unauthorized('Hawk error="Invalid nonce"');

    const checkBody = (body: Uint8Array): void => {
      if (hash === undefined && body.length === 0) return;
      if (hash === undefined) throw unauthorized('Hawk error="Missing required payload hash"');
      if (hash !== hawk.crypto.calculatePayloadHash(body, 'sha256', request.headers['content-type']))
        throw unauthorized('Hawk error="Bad payload hash"');
    };
    return { credential, checkBody };
  }

  private isSigned(request: FastifyRequest, attributes: Attributes, key: Credentials): boolean {
    const { method, originalUrl: url, headers, socket } = request;
    const { TRUSTED_PROXIES: proxies } = this.settings;
    const peer = sourceAddress(socket.remoteAddress, undefined, proxies);
    const given = Buffer.from(attributes.mac ?? '');
    return hawkTargets({ method, url, headers }, peer !== undefined && proxies.covers(peer)).some(
      (target) => {
        const right = Buffer.from(hawk.crypto.calculateMac('header', key, { ...attributes, ...target }));
        return right.length === given.length && timingSafeEqual(right, given);
      },
    );
  }

  private keyOf(credential: CompatCredential): Credentials | undefined {
    if (!this.keys.has(credential)) {
      const key = this.box.open(credential.sealedSecret ?? '', credential.name);
      this.keys.set(credential, key === undefined ? undefined : { key, algorithm: 'sha256' });
    }
    return this.keys.get(credential);
  }
}

function parse(header: string): Attributes {
  try {
    return hawk.utils.parseAuthorizationHeader(header);
  } catch {
    return {};
  }
}
