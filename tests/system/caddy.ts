import { mkdtempSync, readFileSync } from 'node:fs';
import type { IncomingHttpHeaders } from 'node:http';
import { request } from 'node:https';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { freePort } from '@irdb/harness/free-port';
import { Program, type Environment } from '@irdb/harness/program';

export interface Sent {
  readonly method?: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string;
}

export interface Received {
  readonly status: number | undefined;
  readonly headers: IncomingHttpHeaders;
  readonly body: Buffer;
}

/** Caddy with the repository's Caddyfile, on loopback only, with a certificate authority that nothing else trusts. */
export class Caddy {
  readonly url: string;

  private constructor(
    readonly program: Program,
    private readonly port: number,
    readonly rootCertificate: string,
  ) {
    this.url = `https://localhost:${port}`;
  }

  /** Keeps its data below `directory`. `under` is a command that runs it. */
  static async start(directory: string, env: Environment, under: readonly string[] = []): Promise<Caddy> {
    const [home, port] = [mkdtempSync(join(directory, 'caddy-')), await freePort()];
    const program = new Program('caddy', ['run', '--config', 'Caddyfile'], {
      env: {
        HOME: home,
        XDG_DATA_HOME: home,
        IRDB_SITE: `localhost:${port}`,
        IRDB_TLS: 'internal',
        CADDY_OPTIONS: 'default_bind 127.0.0.1\nauto_https disable_redirects',
        ...env,
      },
      under,
    });
    await program.printed('stderr', /certificate obtained successfully/);
    return new Caddy(program, port, join(home, 'caddy/pki/authorities/local/root.crt'));
  }

  /** Unlike `fetch`, leaves the path as it is spelled, and the reply as it is encoded. */
  send(path: string, { method = 'GET', headers = {}, body }: Sent = {}): Promise<Received> {
    const target = { host: '127.0.0.1', port: this.port, servername: 'localhost', path, method };
    const options = { ca: readFileSync(this.rootCertificate), agent: false };
    return new Promise((resolve, reject) => {
      request({ ...target, ...options, headers: { host: `localhost:${this.port}`, ...headers } }, (reply) => {
        buffer(reply).then(
          (body) => resolve({ status: reply.statusCode, headers: reply.headers, body }),
          reject,
        );
      })
        .on('error', reject)
        .end(body);
    });
  }
}
