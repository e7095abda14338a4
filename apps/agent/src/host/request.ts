/**
 * Calls IRDB through `node:http`. Node's `fetch` would cost a resident agent some 20 MB, and gives up on a reply
 * that waits for long.
 */
import { once } from 'node:events';
import type { Agent, IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import manifest from '../../package.json' with { type: 'json' };
import { codeOf, reasonOf } from '../system-error.js';

export const VERSION: string = manifest.version;

const SILENCE_MS = 15_000;
/** Less than the API's 72 s, so that no request is sent on a connection that it is closing. */
const IDLE_MS = 30_000;
const MAX_JSON_BYTES = 32 * 2 ** 20;

/** Node 18 keeps no connection open by itself, and a TLS handshake is several times the size of a change. */
const agents = new Map<unknown, Agent>();

export interface RequestOptions {
  readonly token?: string;
  /** Sent as JSON, with POST. */
  readonly body?: unknown;
  readonly headers?: Readonly<Record<string, string>>;
  /** For how long nothing may arrive. */
  readonly silenceMs?: number;
  readonly signal?: AbortSignal;
}

export interface Reply {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  /** Unpacked. It has to be read to its end, or destroyed. */
  readonly body: Readable;
}

/** Follows no redirect, so that a token goes nowhere else. Throws if no reply comes. */
export async function request(url: string, options: RequestOptions = {}): Promise<Reply> {
  const { token, body, signal, silenceMs = SILENCE_MS } = options;
  const transport = /^https:/i.test(url) ? await import('node:https') : await import('node:http');
  let agent = agents.get(transport.Agent);
  if (!agent)
    agents.set(transport.Agent, (agent = new transport.Agent({ keepAlive: true, timeout: IDLE_MS })));
  const outgoing = transport.request(url, {
    agent,
    method: body === undefined ? 'GET' : 'POST',
    headers: {
      'user-agent': `irdb-agent/${VERSION}`,
      'accept-encoding': 'gzip',
      ...(token !== undefined && { authorization: `Bearer ${token}` }),
      ...(body !== undefined && { 'content-type': 'application/json' }),
      ...options.headers,
    },
    timeout: silenceMs,
    ...(signal && { signal }),
  });
  outgoing.on('timeout', () => outgoing.destroy(new Error(`no reply within ${silenceMs / 1000} s`)));
  outgoing.end(body === undefined ? undefined : JSON.stringify(body));
  let incoming: IncomingMessage;
  try {
    [incoming] = (await once(outgoing, 'response')) as [IncomingMessage];
  } catch (error) {
    // The other side may close a kept connection at the very moment at which it is used again.
    if (outgoing.reusedSocket && codeOf(error) === 'ECONNRESET') return request(url, options);
    throw error;
  }
  outgoing.on('error', (error) => incoming.destroy(error));
  const isPacked = incoming.headers['content-encoding'] === 'gzip';
  return {
    status: incoming.statusCode ?? 0,
    headers: incoming.headers,
    body: isPacked ? pipeline(incoming, createGunzip(), () => undefined) : incoming,
  };
}

/** The body as JSON, or nothing if it is no JSON object, as on a proxy's error page. */
export async function readJson({ body }: Reply): Promise<Partial<Record<string, unknown>> | undefined> {
  const parts: Buffer[] = [];
  let length = 0;
  for await (const part of body as AsyncIterable<Buffer>) {
    if ((length += part.length) > MAX_JSON_BYTES) throw new Error('the reply is too large');
    parts.push(part);
  }
  try {
    const value: unknown = JSON.parse(Buffer.concat(parts).toString());
    return typeof value === 'object' && value !== null ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Why a request failed. Where several addresses were tried, Node's own message is empty. */
export function failureOf(error: unknown): string {
  return reasonOf(error instanceof AggregateError ? error.errors[0] : error);
}
