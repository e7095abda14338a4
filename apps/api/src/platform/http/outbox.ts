import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { DEFAULT_HEADERS } from './reply-headers.js';

/** The length of one in parts must be among the headers. */
type Body = string | Buffer | readonly Buffer[];

/**
 * Sends the replies of one turn of the event loop back to back, at its end. Written one by one, with work in
 * between, each would have to wake a proxy or client on this machine again, which costs more than the request.
 */
export class Outbox {
  private replies: [ServerResponse, Body | undefined][] = [];

  send(response: ServerResponse, status: number, headers: OutgoingHttpHeaders, body?: Body): void {
    if (body !== undefined && !isInParts(body)) headers['content-length'] = Buffer.byteLength(body);
    if (this.replies.push([response.writeHead(status, headers), body]) === 1) setImmediate(this.flush);
  }

  sendJson(response: ServerResponse, status: number, body: object, headers?: object): void {
    const all = { 'content-type': 'application/json; charset=utf-8', ...DEFAULT_HEADERS, ...headers };
    this.send(response, status, all, JSON.stringify(body));
  }

  private readonly flush = (): void => {
    const { replies } = this;
    this.replies = [];
    for (const [response, body] of replies) {
      if (isInParts(body)) {
        response.cork();
        for (const part of body) response.write(part);
        response.end();
      } else response.end(body);
    }
  };
}

function isInParts(body: Body | undefined): body is readonly Buffer[] {
  return Array.isArray(body);
}
