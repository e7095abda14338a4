import { Injectable } from '@nestjs/common';
import { PullTracker } from '../../access/activity/pull-tracker.js';
import { presentConsumer, WITH_POLICY, type Consumer } from '../../access/consumers/consumer.schemas.js';
import { presentReporter, type Reporter } from '../../access/reporters/reporter.schemas.js';
import { Database } from '../../platform/database/database.js';
import { Clock } from '../../platform/time/clock.js';
import { Fleet } from '../fleet/fleet.js';
import type { Host } from '../fleet/fleet.schemas.js';
import { JobHistory } from '../jobs/job-history.js';
import type { JobStatus } from '../jobs/job.schemas.js';

interface FeedSigns {
  readonly id: number;
  readonly name: string;
  readonly entries: number;
  readonly failing: boolean;
  readonly lastError: string | null;
  readonly lastSuccessAt: Date | null;
}

export interface VitalSigns {
  readonly reporters: readonly Reporter[];
  readonly consumers: readonly Consumer[];
  readonly hosts: readonly Host[];
  readonly feeds: readonly FeedSigns[];
  readonly jobs: readonly JobStatus[];
}

/** The state of all that can go quiet or fail. The stats and the metrics both show it, and so agree. */
@Injectable()
export class Vitals {
  constructor(
    private readonly database: Database,
    private readonly pulls: PullTracker,
    private readonly fleet: Fleet,
    private readonly history: JobHistory,
    private readonly clock: Clock,
  ) {}

  async read(): Promise<VitalSigns> {
    const { prisma } = this.database;
    const orderBy = { id: 'asc' } as const;
    const select = {
      id: true,
      name: true,
      entries: true,
      enabled: true,
      lastError: true,
      lastSuccessAt: true,
    };
    const [reporters, consumers, hosts, feeds, jobs] = await Promise.all([
      prisma.reporter.findMany({ orderBy }),
      prisma.consumer.findMany({ ...WITH_POLICY, orderBy }),
      this.fleet.all(),
      prisma.feed.findMany({ select, orderBy }),
      this.history.statuses(),
    ]);
    const now = this.clock.now();
    return {
      reporters: reporters.map((row) => presentReporter(row, now)),
      consumers: consumers.map((row) => presentConsumer(row, this.pulls.lastPullAt(row), now)),
      hosts,
      feeds: feeds.map(({ enabled, ...feed }) => ({ ...feed, failing: enabled && feed.lastError !== null })),
      jobs,
    };
  }
}
