import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { Loop } from '../../platform/lifecycle/loop.js';
import type { Worker } from '../../platform/lifecycle/worker.js';
import { Log } from '../../platform/logging/log.js';
import { Clock } from '../../platform/time/clock.js';
import { timestamp } from '../../platform/time/timestamp.js';
import { readFutureTimes, wasClockAhead } from './future-times.js';
import { JobRunner } from './job-runner.js';

const REST_MS = { least: 500, most: 600_000 };

/** Notices stored times that lie in the future, and has them repaired where the clock was plainly ahead. */
@Injectable()
export class ClockWatch implements Worker {
  private readonly loop = new Loop({
    restMs: REST_MS.least,
    round: () => this.watch(),
    onError: (error) => {
      this.restMs = REST_MS.least;
      this.log.debug({ err: error }, 'cannot compare the stored times with the clock');
    },
  });
  private restMs = REST_MS.least;
  private hasWarned = false;

  constructor(
    private readonly database: Database,
    private readonly jobs: JobRunner,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  start(): void {
    this.loop.start();
  }

  drain(): Promise<void> {
    return this.loop.stop();
  }

  /** A replica whose clock stays ahead would call for one repair after another, so those come ever more slowly. */
  private async watch(): Promise<number> {
    const hasRepaired = await this.look();
    return (this.restMs = hasRepaired ? Math.min(2 * this.restMs, REST_MS.most) : REST_MS.least);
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
