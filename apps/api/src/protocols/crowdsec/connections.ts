import type { Socket } from 'node:net';
import type { FastifyReply } from 'fastify';
import type { Bouncer, Cursor } from './cursor-sql.js';

/** Where the last reply that went out whole on a connection left its bouncer. */
interface Delivery {
  readonly bouncer: Bouncer;
  readonly cursor: Cursor;
}

/** What each live connection was last sent. */
export class Connections {
  private readonly deliveries = new WeakMap<Socket, Delivery>();

  cursorOf(socket: Socket, { tokenId, name }: Bouncer): Cursor | undefined {
    const last = this.deliveries.get(socket);
    return last?.bouncer.tokenId === tokenId && last.bouncer.name === name ? last.cursor : undefined;
  }

  /** Calls `onSent` once the kernel has the whole reply, which doesn't mean that it will arrive. */
  follow(reply: FastifyReply, delivery: Delivery, onSent: () => void): void {
    const { socket } = reply.request;
    reply.raw.once('finish', () => {
      // Node also finishes a reply whose last write failed.
      if (socket.destroyed || socket.errored || reply.statusCode !== 200) return;
      this.deliveries.set(socket, delivery);
      onSent();
    });
  }
}
