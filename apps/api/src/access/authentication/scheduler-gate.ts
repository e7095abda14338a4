import { hash, timingSafeEqual } from 'node:crypto';
import { parsePrefix, PrefixList, sourceAddress } from '@irdb/addresses';
import type { FastifyRequest } from 'fastify';
import { notFound, unauthorized } from '../../platform/http/api-error.js';
import type { Settings } from '../../platform/settings/settings.js';
import { BEARER_CHALLENGE } from './authenticator.js';

/** Loopback and RFC 1918. */
const INSIDE = PrefixList.from(
  ['127.0.0.0/8', '::1', '10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16'].flatMap(
    (text) => parsePrefix(text) ?? [],
  ),
);

/** The address is judged first, so that an outsider learns nothing, not even whether a token is right. */
export function admitScheduler({ socket, headers }: FastifyRequest, settings: Settings): void {
  const client = sourceAddress(socket.remoteAddress, headers['x-forwarded-for'], settings.TRUSTED_PROXIES);
  if (!client || !INSIDE.covers(client)) throw notFound();

  // Unlike the tokens that IRDB makes, this one may have spaces in it.
  const sent = /^Bearer +(\S.*)$/i.exec(headers.authorization ?? '')?.[1];
  const expected = settings.INTERNAL_JOB_TOKEN;
  if (!sent || !expected || !timingSafeEqual(digest(sent), digest(expected))) {
    throw unauthorized(BEARER_CHALLENGE);
  }
}

/** Digests have one length, so comparing them gives away neither the token nor its length. */
function digest(token: string): Buffer {
  return hash('sha256', token, 'buffer');
}
