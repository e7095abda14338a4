import { Injectable, type Type } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { PullTracker } from '../../access/activity/pull-tracker.js';
import { WaitingRoom } from '../../delivery/blocklist/waiting-room.js';
import { FeedRefresher } from '../../intake/feeds/feed-refresher.js';
import { Ingest } from '../../intake/reports/ingest.js';
import { Fleet } from '../../operations/fleet/fleet.js';
import { ClockWatch } from '../../operations/jobs/clock-watch.js';
import { JobRunner } from '../../operations/jobs/job-runner.js';
import { DatabaseConnections } from '../../platform/database/connections.js';
import type { Listener } from '../../platform/http/listener.js';
import { Port } from '../../platform/http/port.js';
import type { Worker } from '../../platform/lifecycle/worker.js';
import { SharedState } from '../../platform/redis/shared-state.js';
import { IprepdPort, TigerbloodPort } from '../../protocols/compat/compat-ports.js';
import { StatsdWorker } from '../../protocols/compat/tigerblood/statsd-worker.js';
import { Journals } from '../../protocols/crowdsec/journals.js';
import { DnsPort } from '../../protocols/dns/dns-port.js';
import { GrpcPort } from '../../protocols/grpc/grpc-port.js';
import { ScriptListing } from '../../scoring/script-listing/script-listing.js';
import { GeoIpFollower } from '../../state/geoip/geoip-follower.js';
import { Follower } from '../../state/read-model/follower.js';
import { ApiPort } from './api-port.js';
import { Provisioner } from './provision.js';
import { WarmUp } from './warm-up.js';

/** Every worker of the API. They start from the top down, and stop from the bottom up. */
export const WORKERS: readonly Type<Worker>[] = [
  DatabaseConnections,
  SharedState,
  StatsdWorker,

  // The ports open early. Probes are then answered while a large index loads, and a busy port is found before any
  // credential is generated that could no longer be shown.
  ApiPort,
  IprepdPort,
  TigerbloodPort,
  DnsPort,
  GrpcPort,

  Provisioner,
  Follower,
  WarmUp,
  Fleet,

  // These hold what has not been stored yet, and store it as they stop.
  PullTracker,
  Journals,
  Ingest,

  // These can keep a request open for a long time, so they end their work while the ports drain.
  WaitingRoom,
  FeedRefresher,
  GeoIpFollower,
  ScriptListing,
  JobRunner,
  ClockWatch,
];

/** Takes the workers through the steps that `Worker` describes. */
@Injectable()
export class Workers {
  constructor(private readonly providers: ModuleRef) {}

  /** The ports that are open besides the API's own. */
  get listeners(): Listener[] {
    return this.all.flatMap((worker) => (worker instanceof Port ? (worker.listener ?? []) : []));
  }

  async start(): Promise<void> {
    for (const worker of this.all) await worker.start?.();
  }

  /** A worker that fails does not keep the others from stopping. The first failure is thrown at the end. */
  async stop(): Promise<void> {
    const failures: unknown[] = [];
    const attempt = async (worker: Worker, step: 'drain' | 'stop'): Promise<void> => {
      try {
        await worker[step]?.();
      } catch (error) {
        failures.push(error);
      }
    };
    await Promise.all(this.all.map((worker) => attempt(worker, 'drain')));
    for (const worker of this.all.toReversed()) await attempt(worker, 'stop');
    if (failures.length > 0) throw failures[0];
  }

  private get all(): Worker[] {
    return WORKERS.map((type) => this.providers.get(type, { strict: false }));
  }
}
