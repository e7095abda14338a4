import type { Server } from 'node:http';
import type { Socket } from 'node:net';
import type { Log } from '../logging/log.js';

const SWEEP_MS = 500;
const MAX_UNREAD_BYTES = 256 * 1024 * 1024;

/**
 * Drops clients that take over `timeoutMs` to send a request, or half of that to send its headers, or that have
 * stopped reading a reply. It looks at connections now and then, so a request costs nothing more. Call it before
 * the server listens.
 */
export function dropSlowClients(server: Server, timeoutMs: number, log: Pick<Log, 'info'>): void {
  Object.assign(server, {
    requestTimeout: timeoutMs,
    headersTimeout: timeoutMs / 2,
    connectionsCheckingInterval: SWEEP_MS,
  });
  const sockets = new Set<Socket>();
  /** Those with a reply that the kernel has not taken yet, the longest waiting first. */
  const unread = new Set<Socket>();

  const drop = (socket: Socket): void => {
    log.info({ client: socket.remoteAddress }, 'dropped a client that does not read its reply');
    // A plain close would leave the kernel trying to deliver what it holds.
    socket.resetAndDestroy();
  };
  const sweep = (): void => {
    for (const socket of unread) if (socket.destroyed || socket.writableLength === 0) unread.delete(socket);
    for (const socket of sockets) {
      // Node lets one timeout pass after any progress, so a client that stands still goes within two.
      if (socket.writableLength > 0 && !unread.has(socket)) unread.add(socket.setTimeout(timeoutMs / 2));
    }
    pastBudget([...unread], MAX_UNREAD_BYTES).forEach(drop);
  };

  server.on('connection', (socket: Socket) =>
    sockets.add(socket.once('close', () => sockets.delete(socket))),
  );
  server.on('timeout', (socket: Socket) => (socket.writableLength > 0 ? drop(socket) : socket.destroy()));
  server.once('listening', () => {
    const timer = setInterval(sweep, SWEEP_MS).unref();
    server.once('close', () => clearInterval(timer));
  });
}

/**
 * Each unread reply keeps its version of a list in memory. Replies of one length are taken to share a version.
 * Returns the oldest ones, as far as their versions don't fit; the newest always does.
 */
export function pastBudget<Reply extends Pick<Socket, 'writableLength'>>(
  oldestFirst: readonly Reply[],
  maxBytes: number,
): Reply[] {
  const kept = new Set<number>();
  let total = 0;
  return oldestFirst.toReversed().filter(({ writableLength }) => {
    if (kept.has(writableLength)) return false;
    total += writableLength;
    if (total > maxBytes && kept.size > 0) return true;
    kept.add(writableLength);
    return false;
  });
}
