import { connect, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

/** A connection that sends what it is told to, and reads only when it is asked for the reply. */
export class RawClient {
  private readonly socket: Socket;
  private readonly closed: Promise<void>;

  constructor(url: string, ...parts: (string | Buffer)[]) {
    const { hostname, port } = new URL(url);
    const socket = (this.socket = connect(Number(port), hostname).pause());
    this.closed = new Promise((resolve) =>
      socket.on('error', () => socket.destroy()).on('close', () => resolve()),
    );
    for (const part of parts) socket.write(part);
    onTestFinished(() => void socket.destroy());
  }

  write(text: string | Buffer): Promise<void> {
    return new Promise((resolve) => this.socket.write(text, () => resolve()));
  }

  /** Sends a byte now and then, so that the connection is never idle. */
  dribble(): this {
    const timer = setInterval(() => this.socket.write('a'), 200);
    void this.closed.then(() => clearInterval(timer));
    return this;
  }

  /** The status of the first reply, or 0 if the connection ends without one. */
  status(): Promise<number> {
    return new Promise((resolve) => {
      this.socket.once('data', (bytes) => resolve(Number(bytes.toString('latin1', 9, 12)))).resume();
      void this.closed.then(() => resolve(0));
    });
  }

  /** Reads until the connection ends. */
  async ended(): Promise<void> {
    this.socket.resume();
    await this.closed;
  }
}

/** A request's line and headers. With a length, it announces a JSON body. */
export function head(request: string, token: string, length?: number): string {
  const body = length === undefined ? '' : `Content-Type: application/json\r\nContent-Length: ${length}\r\n`;
  return `${request} HTTP/1.1\r\nHost: irdb\r\nAuthorization: Bearer ${token}\r\n${body}\r\n`;
}
