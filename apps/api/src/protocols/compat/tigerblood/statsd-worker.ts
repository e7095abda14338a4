import { Inject, Injectable } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { Worker } from '../../../platform/lifecycle/worker.js';
import { Log } from '../../../platform/logging/log.js';
import { SETTINGS, type Settings } from '../../../platform/settings/settings.js';
import { startStatsd, type StatsdSender } from './statsd.js';

/** Sends Tigerblood's metrics while IRDB runs. It adds a hook to Fastify, so it starts before the API's port. */
@Injectable()
export class StatsdWorker implements Worker {
  private sender: StatsdSender | undefined;

  constructor(
    private readonly http: HttpAdapterHost,
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly log: Log,
  ) {}

  start(): void {
    this.sender = startStatsd(this.http.httpAdapter.getInstance(), this.settings, this.log);
  }

  async stop(): Promise<void> {
    await this.sender?.close();
  }
}
