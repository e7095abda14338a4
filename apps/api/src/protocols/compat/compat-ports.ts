import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Inject, Injectable } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance } from 'fastify';
import { drain, localUrl, type Listener } from '../../platform/http/listener.js';
import { Port } from '../../platform/http/port.js';
import { refuseConnection, refuseExpectation } from '../../platform/http/server.js';
import { dropSlowClients } from '../../platform/http/slow-clients.js';
import { Log } from '../../platform/logging/log.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { explainListenError } from '../../platform/settings/startup-error.js';

const PORT_SETTINGS = { iprepd: 'IPREPD_PORT', tigerblood: 'TIGERBLOOD_PORT' } as const;

/** Serves one set of compatibility routes, and nothing else, at the root of a port of its own. */
@Injectable()
abstract class CompatPort extends Port {
  protected abstract readonly name: keyof typeof PORT_SETTINGS;

  constructor(
    private readonly http: HttpAdapterHost,
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly log: Log,
  ) {
    super();
  }

  protected async listen(): Promise<Listener | undefined> {
    const { name, settings, log } = this;
    const port = settings[PORT_SETTINGS[name]];
    if (port === undefined) return undefined;

    const fastify = this.http.httpAdapter.getInstance<FastifyInstance>();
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
}

@Injectable()
export class IprepdPort extends CompatPort {
  protected readonly name = 'iprepd';
}

@Injectable()
export class TigerbloodPort extends CompatPort {
  protected readonly name = 'tigerblood';
}
