import { Program } from './program.js';

/** A Redis on loopback that stores nothing. It may be started many times, and its URL stays the same. */
export class RedisServer {
  readonly password = crypto.randomUUID();
  readonly url: string;
  program: Program | undefined;

  constructor(private readonly port: number) {
    this.url = `redis://:${this.password}@127.0.0.1:${port}`;
  }

  async start(): Promise<void> {
    const input = `bind 127.0.0.1\nport ${this.port}\nsave ""\nrequirepass ${this.password}\n`;
    this.program = new Program('redis-server', ['-'], { input });
    await this.program.printed('stdout', /Ready to accept connections/);
  }

  async kill(): Promise<void> {
    await this.program?.stop('SIGKILL');
  }
}
