import { createSocket, type Socket } from 'node:dgram';
import type { Log } from '../../platform/logging/log.js';
import type { Zone } from './zone.js';

/** Room for the queries that arrive while the process is busy with something else. The kernel may cap it. */
const RECEIVE_BUFFER_BYTES = 4 * 2 ** 20;
const MAX_UNSENT = 4096;

/** A socket that answers once it is bound, which must be to an address and not a name. */
export function createUdpServer(
  family: 4 | 6,
  zone: Pick<Zone, 'respond'>,
  isAllowed: (peer: string) => boolean,
  log: Log,
): Socket {
  const socket = createSocket({
    type: family === 4 ? 'udp4' : 'udp6',
    recvBufferSize: RECEIVE_BUFFER_BYTES,
    // The default would put off every reply to look up what is an address already.
    lookup: (address, _options, found) => found(null, address, family),
  });
  socket.on('message', (packet, { address, port }) => {
    // `send` throws on port 0, which a forged packet can come from.
    if (port === 0 || socket.getSendQueueCount() >= MAX_UNSENT) return;
    const reply = zone.respond(packet, isAllowed(address));
    // Without a callback, a reply that can't be sent is dropped, and the client asks again.
    if (reply) socket.send(reply, port, address);
  });
  socket.once('listening', () => {
    socket.on('error', (error) => log.warn({ err: error }, 'DNS over UDP failed'));
  });
  return socket;
}
