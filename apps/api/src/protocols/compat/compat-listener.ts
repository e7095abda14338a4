import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { drain, localUrl, type Listener } from '../../platform/http/listener.js';
import { refuseConnection, refuseExpectation } from '../../platform/http/server.js';
import { dropSlowClients } from '../../platform/http/slow-clients.js';
import type { Log } from '../../platform/logging/log.js';
import type { Settings } from '../../platform/settings/settings.js';
import { explainListenError } from '../../platform/settings/startup-error.js';

const PORT_SETTINGS = { iprepd: 'IPREPD_PORT', tigerblood: 'TIGERBLOOD_PORT' } as const;

/** Serves one set of compatibility routes, and nothing else, at the root of its own port, if that is set. */
export async function listenForCompat(
  name: keyof typeof PORT_SETTINGS,
  fastify: FastifyInstance,
  settings: Settings,
  log: Log,
): Promise<Listener | undefined> {
  const port = settings[PORT_SETTINGS[name]];
  if (port === undefined) return undefined;

  const { keepAliveTimeout } = fastify.server;
  const server = createServer({ keepAliveTimeout }, (request, response) => {
    const { url = '' } = request;
    // The router doesn't resolve dots, so no path leads out. Hawk signs the one that the client sent.
    Object.assign(request, { originalUrl: url, url: `/compat/${name}/${url.replace(/^\//, '')}` });
    fastify.routing(request, response);
  });
  server.on('clientError', refuseConnection).on('checkExpectation', refuseExpectation);
  dropSlowClients(server, settings.CLIENT_TIMEOUT_SECONDS * 1000, log);
  await once(server.listen(port, settings.BIND_HOST), 'listening').catch((error: unknown) => {
    throw explainListenError(error, PORT_SETTINGS[name], port, settings.BIND_HOST);
  });
  return {
    name,
    url: localUrl(server.address() as AddressInfo),
    close: () => drain(server, () => once(server.close(), 'close')),
  };
}
