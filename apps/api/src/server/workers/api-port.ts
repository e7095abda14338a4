import type { AddressInfo } from 'node:net';
import { Inject, Injectable } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance } from 'fastify';
import { RequestObserver } from '../../operations/metrics/request-observer.js';
import { Database } from '../../platform/database/database.js';
import { drain, localUrl } from '../../platform/http/listener.js';
import { dropSlowClients } from '../../platform/http/slow-clients.js';
import type { Worker } from '../../platform/lifecycle/worker.js';
import { Log } from '../../platform/logging/log.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { explainListenError } from '../../platform/settings/startup-error.js';
import { Follower } from '../../state/read-model/follower.js';
import { HotRoutes } from '../hot-routes/hot-routes.js';

/** The API's own port. */
@Injectable()
export class ApiPort implements Worker {
  private readonly fastify: FastifyInstance;

  constructor(
    http: HttpAdapterHost,
    private readonly hotRoutes: HotRoutes,
    private readonly observer: RequestObserver,
    private readonly follower: Follower,
    private readonly database: Database,
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly log: Log,
  ) {
    this.fastify = http.httpAdapter.getInstance();
  }

  get url(): string {
    return localUrl(this.fastify.server.address() as AddressInfo);
  }

  async start(): Promise<void> {
    const { fastify } = this;
    const { API_PORT: port, BIND_HOST: host, CLIENT_TIMEOUT_SECONDS } = this.settings;
    this.observer.attach(fastify);
    this.hotRoutes.attach(fastify.server);
    dropSlowClients(fastify.server, CLIENT_TIMEOUT_SECONDS * 1000, this.log);

    if (await this.loadsFirst()) await this.follower.start();
    await fastify.listen({ port, host }).catch((error: unknown) => {
      throw explainListenError(error, 'API_PORT', port, host);
    });
  }

  drain(): Promise<void> {
    return drain(this.fastify.server, () => this.fastify.close());
  }

  /**
   * `LISTEN_WHEN_READY` is for a proxy that passes over a replica only if it refuses the connection. A new database
   * is the exception: it has nothing to load, and must not look ready before it has its credentials.
   */
  private async loadsFirst(): Promise<boolean> {
    return this.settings.LISTEN_WHEN_READY && (await this.database.prisma.user.count()) > 0;
  }
}
