import { setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable } from '@nestjs/common';
import { collectDefaultMetrics, Counter, Gauge, Registry } from 'prom-client';
import { Ingest } from '../../intake/reports/ingest.js';
import { Log } from '../../platform/logging/log.js';
import { SharedState } from '../../platform/redis/shared-state.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { Clock } from '../../platform/time/clock.js';
import { alarmsIn } from '../../state/read-model/coverage.js';
import { Follower } from '../../state/read-model/follower.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import type { Edition } from '../../state/read-model/policy-list.js';
import { Vitals } from '../stats/vitals.js';
import { RequestObserver } from './request-observer.js';
import { vitalGauges } from './vital-gauges.js';

const DATABASE_PATIENCE_MS = 2000;

let ofProcess: Registry | undefined;

/**
 * Node's own metrics. Their timer and observer can't be stopped, and keep their registry alive. So they are started
 * once, in a registry of their own, or every API that this process has closed would stay in memory.
 */
function processMetrics(): Registry {
  if (!ofProcess) collectDefaultMetrics({ register: (ofProcess = new Registry()) });
  return ofProcess;
}

/** The process's Prometheus metrics. All are read when they are scraped. */
@Injectable()
export class Metrics {
  private readonly registry = Registry.merge([processMetrics()]);
  private readonly showVitals = vitalGauges(this.registry);
  private readingVitals: Promise<void> | undefined;

  constructor(
    private readonly index: MemoryIndex,
    private readonly vitals: Vitals,
    private readonly clock: Clock,
    private readonly log: Log,
    follower: Follower,
    ingest: Ingest,
    requests: RequestObserver,
    shared: SharedState,
    @Inject(SETTINGS) settings: Settings,
  ) {
    this.registry.registerMetric(requests.toMetric());
    this.counter('irdb_reports_total', 'Reports stored by this process.', () => ingest.totals.reports);
    this.counter(
      'irdb_report_commits_total',
      'Commits that those reports shared.',
      () => ingest.totals.commits,
    );
    this.gauge('irdb_ingest_pending', 'Reports waiting for their commit.', (gauge) =>
      gauge.set(ingest.pending),
    );
    this.gauge('irdb_database_up', 'Whether the index is following the database.', (gauge) =>
      gauge.set(Number(follower.isFollowing)),
    );
    if (settings.REDIS_URL !== undefined) {
      this.gauge('irdb_redis_up', 'Whether rate limits and Hawk nonces are shared through Redis.', (gauge) =>
        gauge.set(Number(shared.isUp)),
      );
    }
    this.gauge('irdb_subjects', 'Addresses and networks in the index.', (gauge) =>
      gauge.set(index.store.table.size),
    );
    this.listGauge('irdb_list_entries', "Entries in each policy's list.", ({ chunks }) => chunks.size);
    this.listGauge(
      'irdb_list_omitted_entries',
      'Entries that max_entries left out.',
      ({ omitted }) => omitted,
    );
    this.listGauge(
      'irdb_list_too_wide',
      'Whether it covers an alarming share of the internet.',
      ({ chunks }) => Number(alarmsIn(chunks).length > 0),
    );
  }

  /** While the database is down or slow, the gauges that come from it keep their last values. */
  async scrape(): Promise<string> {
    this.readingVitals ??= this.vitals
      .read()
      .then(this.showVitals)
      .catch((error: unknown) => this.log.debug({ err: error }, 'cannot read the vital signs'))
      .finally(() => (this.readingVitals = undefined));
    await Promise.race([this.readingVitals, sleep(DATABASE_PATIENCE_MS, undefined, { ref: false })]);
    await this.index.prepareLists(() => this.clock.now());
    return this.registry.metrics();
  }

  private gauge(name: string, help: string, fill: (gauge: Gauge) => void, labelNames: string[] = []): void {
    const collect = (): void => {
      gauge.reset();
      fill(gauge);
    };
    const gauge: Gauge = new Gauge({ name, help, labelNames, collect, registers: [this.registry] });
  }

  private listGauge(name: string, help: string, value: (edition: Edition) => number): void {
    const fill = (gauge: Gauge): void => {
      for (const policy of this.index.definitions.policies.values()) {
        gauge.set({ policy: policy.name }, value(this.index.list(policy.id).edition(this.clock.now())));
      }
    };
    this.gauge(name, help, fill, ['policy']);
  }

  private counter(name: string, help: string, total: () => number): void {
    const collect = (): void => {
      counter.reset();
      counter.inc(total());
    };
    const counter: Counter = new Counter({ name, help, collect, registers: [this.registry] });
  }
}
