import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';

const READY_OUTSIDE_TRANSACTION = 'Z\0\0\0\x05I';

/** Stands between IRDB and a PostgreSQL on loopback, as a network and a virtual address do. */
export class DatabaseProxy {
  /** While `silent`, bytes vanish and connections stay open. `losing commits` resets in place of a commit's reply. */
  private state: 'open' | 'silent' | 'losing commits' = 'open';
  private readonly sockets = new Set<Socket>();
  private readonly server = createServer({ noDelay: true }, (client) => this.relay(client));

  /** New connections go to `targetPort`. */
  constructor(public targetPort: number) {}

  async listen(): Promise<number> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    return (this.server.address() as AddressInfo).port;
  }

  reset(): void {
    for (const socket of this.sockets) socket.resetAndDestroy();
  }

  become(state: DatabaseProxy['state']): void {
    // Those that have lost bytes can't go on.
    if (this.state === 'silent') this.reset();
    this.state = state;
  }

  close(): void {
    this.reset();
    this.server.close();
  }

  private relay(client: Socket): void {
    const upstream = connect({ host: '127.0.0.1', port: this.targetPort, noDelay: true });
    for (const [socket, other] of [
      [client, upstream],
      [upstream, client],
    ] as const) {
      this.sockets.add(socket);
      socket.on('error', () => socket.destroy());
      socket.on('close', () => {
        this.sockets.delete(socket);
        if (this.state !== 'silent') other.destroy();
      });
    }

    let hasWritten = false;
    client.on('data', (bytes) => {
      hasWritten ||= this.state === 'losing commits' && bytes.includes('write group');
      if (this.state !== 'silent') upstream.write(bytes);
    });
    upstream.on('data', (bytes) => {
      if (hasWritten && bytes.includes(READY_OUTSIDE_TRANSACTION)) client.resetAndDestroy();
      else if (this.state !== 'silent') client.write(bytes);
    });
  }
}
