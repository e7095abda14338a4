import type { FastifyReply } from 'fastify';
import { gzipParts } from './gzip-parts.js';
import { acceptsGzip } from './pull-headers.js';

/** A shorter body fits into one packet as it is. */
const GZIP_FROM_BYTES = 1024;

/** The body of a delta pull's reply, shared by all who ask for it. The first who accepts gzip has it compressed. */
export interface ChangesBody {
  readonly json: Buffer;
  gzipped?: Promise<Buffer>;
}

/** Without a body, the reply is 304. */
export async function sendChanges(reply: FastifyReply, body: ChangesBody | undefined): Promise<void> {
  if (!body) return void reply.status(304).send();
  void reply.type('application/json; charset=utf-8');
  if (body.json.length < GZIP_FROM_BYTES || !acceptsGzip(reply.request.headers['accept-encoding']))
    return void reply.send(body.json);
  const gzipped = await (body.gzipped ??= gzipParts([body.json]));
  void reply.header('content-encoding', 'gzip').send(gzipped);
}
