import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { Log } from '../../platform/logging/log.js';
import { Clock } from '../../platform/time/clock.js';
import { timestamp } from '../../platform/time/timestamp.js';
import { readFutureTimes, wasClockAhead } from './future-times.js';
import { JobRunner } from './job-runner.js';

const REST_MS = { least: 500, most: 600_000 };

/** Notices stored times that lie in the future, and has them repaired where the clock was plainly ahead. */
@Injectable()
export class ClockWatch {
  private readonly stopping = new AbortController();
  private watching = Promise.resolve();
  private hasWarned = false;

  constructor(
    private readonly database: Database,
    private readonly jobs: JobRunner,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  start(): void {
    this.watching = this.watch();
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.watching;
  }

  /** A replica whose clock stays ahead would call for one repair after another, so those come ever more slowly. */
  private async watch(): Promise<void> {
    const { signal } = this.stopping;
    for (let rest = REST_MS.least; await sleep(rest, true, { signal }).catch(() => false);) {
      const hasRepaired = await this.look().catch((error: unknown) => {
        this.log.debug({ err: error }, 'cannot compare the stored times with the clock');
      });
      rest = hasRepaired ? Math.min(2 * rest, REST_MS.most) : REST_MS.least;
    }
  }

  private async look(): Promise<boolean> {
    const asked = this.clock.now();
    const future = await readFutureTimes(this.database, asked);
    if (!future) return (this.hasWarned = false);
    const details = { now: timestamp(asked), latest: timestamp(future.latest) };
    if (wasClockAhead(future, asked)) {
      this.log.warn(details, 'the clock was ahead; repairing the times that it left');
      await this.jobs.run('repair-times');
      return true;
    }
    if (!this.hasWarned)
      this.log.warn(
        details,
        'stored times lie in the future; set the clock, or run repair-times if it is right',
      );
    this.hasWarned = true;
    return false;
  }
}
