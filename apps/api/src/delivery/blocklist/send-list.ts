import type { IncomingHttpHeaders } from 'node:http';
import type { FastifyReply } from 'fastify';
import { NO_SNIFFING } from '../../platform/http/reply-headers.js';
import type { ListQuery } from './blocklist.schemas.js';
import type { RenderedList } from './list-cache.js';
import { acceptsGzip, matchesEtag } from './pull-headers.js';

export interface ListReply {
  readonly status: number;
  readonly headers: Record<string, string | number>;
  /** If the body comes in parts, `headers` includes its `content-length`. */
  readonly body: Buffer | readonly Buffer[] | undefined;
}

/**
 * The reply to a pull: 304 if the client already has this list, or else the list, gzipped if the client accepts that.
 */
export async function listReply(
  asked: IncomingHttpHeaders,
  { rendition, omitted }: RenderedList,
  { format }: ListQuery,
): Promise<ListReply> {
  const headers: ListReply['headers'] = {
    etag: rendition.etag,
    'cache-control': 'private, no-cache',
    vary: 'Accept-Encoding',
    'x-blocklist-entries': rendition.entries,
    'x-blocklist-omitted': omitted,
    ...NO_SNIFFING,
  };
  if (matchesEtag(asked['if-none-match'], rendition.etag)) return { status: 304, headers, body: undefined };

  headers['content-type'] = `${format === 'json' ? 'application/json' : 'text/plain'}; charset=utf-8`;
  if (!acceptsGzip(asked['accept-encoding'])) {
    const { parts } = rendition;
    if (parts.length <= 1) return { status: 200, headers, body: parts[0] ?? Buffer.alloc(0) };
    headers['content-length'] = parts.reduce((length, part) => length + part.length, 0);
    return { status: 200, headers, body: parts };
  }
  headers['content-encoding'] = 'gzip';
  return { status: 200, headers, body: await rendition.gzipped() };
}

export async function sendList(
  reply: FastifyReply,
  list: RenderedList,
  query: ListQuery,
  overrides: Readonly<Record<string, string>> = {},
): Promise<void> {
  const { status, headers, body } = await listReply(reply.request.headers, list, query);
  void reply
    .status(status)
    .headers({ ...headers, ...overrides })
    .send(Array.isArray(body) ? list.rendition.joined() : body);
}
