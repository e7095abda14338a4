import { lookup } from 'node:dns';
import http, { STATUS_CODES, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import https from 'node:https';
import type { LookupFunction } from 'node:net';
import { unescape } from 'node:querystring';
import { DownloadError, explainNetworkError, tooLarge } from './download-error.js';
import {
  isAllowedAddress,
  isHttp,
  literalAddress,
  redirectTarget,
  refusedAddress,
  type AddressGuard,
} from './guard.js';
import { gunzipWithin } from './gunzip.js';

const MAX_REDIRECTS = 5;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);

/** What a server said about a file, to be told back in order to ask whether it has changed. */
interface Validators {
  readonly etag: string | null;
  readonly lastModified: string | null;
}

export interface DownloadOptions {
  /** For the body as sent, and again once unpacked. */
  readonly maxBytes: number;
  /** For everything, from the first lookup to the last byte. */
  readonly timeoutMs: number;
  readonly signal?: AbortSignal;
  readonly validators?: Validators;
  readonly guard?: AddressGuard;
}

export interface Download {
  /** False, with an empty body, only where validators were sent and still hold. */
  readonly modified: boolean;
  readonly body: Buffer;
  readonly validators: Validators;
  /** The `Retry-After` header, which some servers send with a refusal that has the status 200. */
  readonly retryAfter?: string | undefined;
}

/**
 * Fetches a whole file or throws a `DownloadError`; an abort throws the signal's reason instead. A user and
 * password in the URL are sent as Basic authentication, to its origin only.
 */
export async function download(url: URL, options: DownloadOptions): Promise<Download> {
  const deadline = AbortSignal.timeout(options.timeoutMs);
  const signal = AbortSignal.any(options.signal ? [deadline, options.signal] : [deadline]);
  try {
    const result = await follow(url, options, signal);
    // A body that ends with its connection looks whole when it was the deadline that closed it.
    signal.throwIfAborted();
    return result;
  } catch (error) {
    options.signal?.throwIfAborted();
    if (deadline.aborted)
      throw new DownloadError(`The download took more than ${options.timeoutMs / 1000} s.`);
    throw explainNetworkError(error);
  }
}

async function follow(first: URL, options: DownloadOptions, signal: AbortSignal): Promise<Download> {
  const { guard = isAllowedAddress, validators } = options;
  for (let url = first, redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const headers = {
      'user-agent': 'IRDB',
      'accept-encoding': 'gzip',
      ...(validators?.etag && { 'if-none-match': validators.etag }),
      ...(validators?.lastModified && { 'if-modified-since': validators.lastModified }),
      ...(url.origin === first.origin && authorization(first)),
      ...authorization(url),
    };
    const response = await request(url, headers, guard, signal);
    try {
      const { location } = response.headers;
      if (!location || !REDIRECTS.has(response.statusCode ?? 0)) return await receive(response, options);
      url = redirectTarget(url, location);
    } finally {
      response.destroy();
    }
  }
  throw new DownloadError(`The server redirects more than ${MAX_REDIRECTS} times.`);
}

function authorization({ username, password }: URL): OutgoingHttpHeaders {
  if (!username && !password) return {};
  return { authorization: `Basic ${Buffer.from(unescape(`${username}:${password}`)).toString('base64')}` };
}

function request(
  url: URL,
  headers: OutgoingHttpHeaders,
  guard: AddressGuard,
  signal: AbortSignal,
): Promise<IncomingMessage> {
  if (!isHttp(url)) throw new DownloadError('Only http and https URLs are fetched.');
  const literal = literalAddress(url);
  if (literal !== undefined && !guard(literal)) throw refusedAddress(literal);
  return new Promise((resolve, reject) => {
    // With no agent there is no pooled connection, which would skip the lookup and so the guard.
    const options = { headers, signal, agent: false, lookup: guardedLookup(guard) };
    (url.protocol === 'https:' ? https : http)
      .get(url.origin + url.pathname + url.search, options, resolve)
      .on('error', reject)
      .on('close', () => reject(new DownloadError('The server closed the connection without an answer.')));
  });
}

/** The socket connects to the very answer that was checked, so a name can't change its mind in between. */
function guardedLookup(guard: AddressGuard): LookupFunction {
  return (hostname, options, callback) =>
    lookup(hostname, options, (error, answer, family) => {
      if (error) {
        callback(error, '');
        return;
      }
      const addresses = typeof answer === 'string' ? [answer] : answer.map(({ address }) => address);
      const refused = addresses.find((address) => !guard(address));
      callback(refused === undefined ? null : refusedAddress(refused), answer, family);
    });
}

async function receive(
  response: IncomingMessage,
  { maxBytes, validators }: DownloadOptions,
): Promise<Download> {
  const { statusCode: status = 0, headers } = response;
  if (status === 304 && (validators?.etag || validators?.lastModified))
    return { modified: false, body: Buffer.alloc(0), validators };
  if (status !== 200)
    throw new DownloadError(
      `The server answered ${status} ${STATUS_CODES[status] ?? 'unexpectedly'}.`,
      status,
      headers['retry-after'],
    );
  if (Number(headers['content-length']) > maxBytes) throw tooLarge(maxBytes);

  const chunks: Buffer[] = [];
  let size = 0;
  // Throws if the connection ends before the declared length or the last chunk.
  for await (const chunk of response as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > maxBytes) throw tooLarge(maxBytes);
    chunks.push(chunk);
  }
  const sent = Buffer.concat(chunks, size);
  return {
    modified: true,
    body: /gzip/i.test(headers['content-encoding'] ?? '') ? await gunzipWithin(sent, maxBytes) : sent,
    validators: { etag: headers.etag ?? null, lastModified: headers['last-modified'] ?? null },
    retryAfter: headers['retry-after'],
  };
}
