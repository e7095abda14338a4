import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { discardUnreadBodies, limitInput } from '@irdb/serving';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { validationFailed } from './api-error.js';
import { refusalFor, sendError } from './error.filter.js';
import { DEFAULT_HEADERS } from './reply-headers.js';

const CLIENT_ERROR_STATUSES: Readonly<Record<string, number>> = {
  HPE_HEADER_OVERFLOW: 431,
  ERR_HTTP_REQUEST_TIMEOUT: 408,
};

/** Fastify, set up so that even what it refuses by itself comes in the API's envelope. */
export function createAdapter(): FastifyAdapter {
  discardUnreadBodies();
  const adapter = new FastifyAdapter({
    skipMiddie: true,
    multipart: false,
    return503OnClosing: false,
    // A parameter that is too long is then refused by its schema, with its name.
    routerOptions: { maxParamLength: 16_384 },
    frameworkErrors: (_error: Error, _request: unknown, reply: FastifyReply) =>
      sendError(reply.headers(DEFAULT_HEADERS), validationFailed({ url: 'is not a valid URL' })),
    clientErrorHandler: refuseConnection,
    // Node's own refusal has no body; `requireHost` takes its place.
    http: { requireHostHeader: false },
  });
  const fastify = adapter.getInstance();
  // Bodies stay unread until a route's guards have passed; see `readBody`.
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('*', (request, _payload, done) => done(null, request.raw));
  fastify.decorateRequest('caller');
  fastify.addHook('onRequest', (_request, reply, next) => {
    void reply.headers(DEFAULT_HEADERS);
    next();
  });
  fastify.addHook('onRequest', requireHost);
  fastify.server.on('checkExpectation', refuseExpectation);
  return adapter;
}

function requireHost({ raw }: FastifyRequest, reply: FastifyReply, next: () => void): void {
  if (raw.headers.host !== undefined || raw.httpVersion !== '1.1') next();
  else sendError(reply, validationFailed({ Host: 'is required' }));
}

export function refuseExpectation(_request: IncomingMessage, response: ServerResponse): void {
  const { status, body } = refusalFor(417, 'has an unknown expectation');
  const json = JSON.stringify(body);
  response.writeHead(status, headersOf(json)).end(json);
}

/** Answers what Node's parser refuses, or a request that takes too long. */
export function refuseConnection(error: NodeJS.ErrnoException, socket: Socket): void {
  const isUnparsable = error.code?.startsWith('HPE_');
  // The parser fails again at each further piece of a request that has been refused.
  if (isUnparsable && socket.writableEnded) return;
  if (!socket.writable) return void socket.destroy();
  const { status, body } = refusalFor(CLIENT_ERROR_STATUSES[error.code ?? ''] ?? 400, 'is not valid HTTP');
  const json = JSON.stringify(body);
  const head = [
    `HTTP/1.1 ${status} ${body.error}`,
    ...Object.entries(headersOf(json)).map((header) => header.join(': ')),
    'Connection: close',
  ];
  socket.end(`${head.join('\r\n')}\r\n\r\n${json}`);
  // The client may still be sending, and a reset would cost it the reply. One that is too slow has had its time.
  if (isUnparsable) limitInput(socket);
  else socket.destroySoon();
}

function headersOf(json: string): Record<string, string | number> {
  return { 'content-type': 'application/json', 'content-length': json.length, ...DEFAULT_HEADERS };
}
