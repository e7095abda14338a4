import { once } from 'node:events';
import { createServer, type Server, type Socket } from 'node:net';
import type { Log } from '../../platform/logging/log.js';
import type { Zone } from './zone.js';

const LENGTH_BYTES = 2;
const DRAIN_MS = 1000;

export interface TcpLimits {
  /** How long a connection may go without completing a query. */
  readonly idleMs: number;
  readonly connections: number;
}

/** DNS over TCP (RFC 7766): any number of messages on a connection, each after its length. */
export class TcpServer {
  readonly server: Server;
  /** The one that has been idle longest comes first. */
  private readonly sockets = new Set<Socket>();

  constructor(
    private readonly zone: Pick<Zone, 'respond'>,
    isAllowed: (peer: string) => boolean,
    log: Log,
    private readonly limits: TcpLimits = { idleMs: 10_000, connections: 256 },
  ) {
    this.server = createServer({ noDelay: true }, (socket) => {
      socket.on('error', () => socket.destroy());
      // Strangers get no place that a client could need.
      if (isAllowed(socket.remoteAddress ?? '')) this.serve(socket);
      else socket.destroy();
    });
    this.server.once('listening', () => {
      this.server.on('error', (error) => log.warn({ err: error }, 'DNS over TCP failed'));
    });
  }

  /** Sends the replies that are written, as far as their clients take them. */
  async close(): Promise<void> {
    const closed = once(this.server.close(), 'close');
    for (const socket of this.sockets) socket.destroySoon();
    const deadline = setTimeout(() => this.sockets.forEach((socket) => socket.destroy()), DRAIN_MS);
    await closed;
    clearTimeout(deadline);
  }

  private serve(socket: Socket): void {
    const { sockets, limits } = this;
    // Turning the newcomer away instead would let idle connections lock everyone out.
    const [idlest] = sockets;
    if (idlest && sockets.size >= limits.connections) sockets.delete(idlest.destroy());
    sockets.add(socket);

    // Not the socket's own timeout, which a byte now and then would put off for ever.
    const idle = setTimeout(() => socket.destroy(), limits.idleMs);
    socket.on('close', () => {
      clearTimeout(idle);
      sockets.delete(socket);
    });

    let unread: Buffer = Buffer.alloc(0);
    socket.on('drain', () => socket.resume());
    socket.on('data', (chunk: Buffer) => {
      unread = unread.length > 0 ? Buffer.concat([unread, chunk]) : chunk;
      const replies: Buffer[] = [];
      while (unread.length >= LENGTH_BYTES) {
        const end = LENGTH_BYTES + unread.readUInt16BE();
        if (unread.length < end) break;
        const reply = this.zone.respond(unread.subarray(LENGTH_BYTES, end), true);
        if (reply) replies.push(Buffer.from([reply.length >> 8, reply.length & 255]), reply);
        unread = unread.subarray(end);
      }
      if (replies.length === 0 || !socket.writable) return;
      idle.refresh();
      sockets.delete(socket);
      sockets.add(socket);
      // A client that doesn't read its replies isn't read from either.
      if (!socket.write(Buffer.concat(replies))) socket.pause();
    });
  }
}
