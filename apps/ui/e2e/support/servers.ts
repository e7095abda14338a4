/** Servers that a single test borrows, all on loopback. */
import { once } from 'node:events';
import { createServer, request as httpRequest, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { Program, type Environment } from '@irdb/harness/program';
import { test as base, unique } from '../fixtures';

const CONSOLE_SERVER = fileURLToPath(new URL('../../.next/standalone/apps/ui/server.js', import.meta.url));

interface Fixtures {
  readonly listen: (listener?: RequestListener) => Promise<{ url: string; server: Server }>;
  /** Starts another console on the shared API, with settings of its own, and returns its URL. */
  readonly startConsole: (settings: Environment) => Promise<string>;
  /** The consoles that the test has started, in order. */
  readonly consoles: Program[];
}

export const test = base.extend<Fixtures>({
  listen: async ({ browserName: _ }, use) => {
    const servers: Server[] = [];
    await use(async (listener) => {
      const server = createServer(listener).listen(0, '127.0.0.1');
      servers.push(server);
      await once(server, 'listening');
      return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, server };
    });
    for (const server of servers) server.close().closeAllConnections();
  },

  consoles: async ({ browserName: _ }, use) => {
    const programs: Program[] = [];
    await use(programs);
    await Promise.all(programs.map((program) => program.stop('SIGKILL')));
  },

  startConsole: async ({ irdb, listen, consoles }, use) => {
    base.skip(!irdb.serviceToken, 'With E2E_RUNNING, the service token is unknown.');
    await use(async (settings) => {
      // Next takes a port of 0 for 3000.
      const { url, server } = await listen();
      server.close();
      const env = {
        HOSTNAME: '127.0.0.1',
        PORT: new URL(url).port,
        IRDB_URL: irdb.url,
        UI_SERVICE_TOKEN: irdb.serviceToken!,
        AUTH_SECRET: unique('a secret for this console alone'),
        ...settings,
      };
      const program = new Program(process.execPath, [CONSOLE_SERVER], { env });
      consoles.push(program);
      await program.printed('stdout', /Ready in/);
      return url;
    });
  },
});

/** A plain reverse proxy. Like nginx by default, it replaces `Host` and says nothing of the original. */
export function forwardTo(target: string, localAddress?: string): RequestListener {
  return (request, response) => {
    const headers = { ...request.headers, host: new URL(target).host };
    const forwarded = httpRequest(
      target,
      { path: request.url, method: request.method, headers, localAddress },
      (reply) => reply.pipe(response.writeHead(reply.statusCode!, reply.headers)),
    );
    request.pipe(forwarded).on('error', () => response.destroy());
  };
}
