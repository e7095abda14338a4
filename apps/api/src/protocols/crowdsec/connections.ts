import type { Socket } from 'node:net';
import type { FastifyReply } from 'fastify';
import type { Bouncer, Cursor } from './cursor-sql.js';

/**
 * The last reply that was sent in full on a connection: which bouncer it was for, and that bouncer's cursor after it.
 */
interface Delivery {
  readonly bouncer: Bouncer;
  readonly cursor: Cursor;
}

/** Remembers what each open connection was last sent, so that bouncers that share a cursor can be told apart. */
export class Connections {
  private readonly deliveries = new WeakMap<Socket, Delivery>();

  cursorOf(socket: Socket, { tokenId, name }: Bouncer): Cursor | undefined {
    const last = this.deliveries.get(socket);
    return last?.bouncer.tokenId === tokenId && last.bouncer.name === name ? last.cursor : undefined;
  }

  /**
   * Once the kernel has taken the whole reply, records the delivery and calls `onSent`. The reply can still be lost on
   * its way to the bouncer.
   */
  follow(reply: FastifyReply, delivery: Delivery, onSent: () => void): void {
    const { socket } = reply.request;
    reply.raw.once('finish', () => {
      // Node emits `finish` even if the reply's last write failed.
      if (socket.destroyed || socket.errored || reply.statusCode !== 200) return;
      this.deliveries.set(socket, delivery);
      onSent();
    });
  }
}
