import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type pg from 'pg';
import { Database } from '../../platform/database/database.js';
import { isOutage } from '../../platform/database/outage.js';
import type { Worker } from '../../platform/lifecycle/worker.js';
import { Clock } from '../../platform/time/clock.js';
import { Follower } from '../../state/read-model/follower.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { Forecast } from './forecast.js';
import { readAndCommit } from './group-commit.js';
import { writeGroup } from './group-sql.js';
import type { Commit } from './group.js';
import { IngestQueue, type Waiting } from './ingest-queue.js';
import type { SubmissionResult, Submission } from './submission.js';

/** A group of this many reports keeps PostgreSQL busy for long enough to be worth sending the next behind it. */
const OVERLAP_FROM = 16;

/** A group that has been sent on a forecast. */
interface Flight {
  readonly group: readonly Waiting[];
  readonly outcomes: readonly SubmissionResult[];
  readonly commit: Commit;
  /** Tells of a failure instead of rejecting, since nobody may be waiting yet. */
  readonly landing: Promise<{ error?: unknown }>;
}

/**
 * The one way in for reports. Submissions that arrive during a commit share the next one, so the cost
 * of `fsync` is spread over as many as the load brings, and a lone report waits for nobody.
 */
@Injectable()
export class Ingest implements Worker {
  /** Totals since the start, for metrics. */
  readonly totals = { reports: 0, commits: 0 };
  private readonly queue = new IngestQueue();
  private readonly forecast: Forecast;
  private committing: Promise<void> | undefined;

  constructor(
    private readonly database: Database,
    private readonly index: MemoryIndex,
    private readonly follower: Follower,
    private readonly clock: Clock,
  ) {
    this.forecast = new Forecast(index, follower);
  }

  /** How much is queued or being committed. Above 0, reports are streaming in. */
  get pending(): number {
    return this.queue.unanswered;
  }

  /** Settles once the reports are durable and show in this process's index. */
  submit(submission: Submission): Promise<SubmissionResult> {
    const outcome = this.queue.add(submission);
    this.committing ??= this.commitAll();
    return outcome;
  }

  async stop(): Promise<void> {
    await this.committing;
  }

  private async commitAll(): Promise<void> {
    // Lets the requests that have arrived together join the first group.
    await nextTurn();
    while (this.queue.waiting > 0) {
      const groups = this.forecast.isWorthwhile ? await this.commitOnForecasts() : [this.queue.take()];
      for (const group of groups) await this.commit(group);
    }
    this.committing = undefined;
  }

  /** Goes on while the forecasts hold, and returns the groups that need the database to be read after all. */
  private async commitOnForecasts(): Promise<(readonly Waiting[])[]> {
    const flights: Flight[] = [];
    try {
      return await this.database.withIngestConnection((connection) => this.fly(connection, flights));
    } catch (error) {
      this.forecast.restart();
      if (!isOutage(error)) return flights.map(({ group }) => group);
      this.queue.failAll(
        flights.flatMap(({ group }) => group),
        error,
      );
      return [];
    }
  }

  /**
   * Keeps up to two groups under way, so that PostgreSQL and this process work at the same time. Each is one
   * statement, and so a transaction of its own.
   */
  private async fly(connection: pg.PoolClient, flights: Flight[]): Promise<(readonly Waiting[])[]> {
    let unforeseen: readonly Waiting[] | undefined;
    for (;;) {
      const [first, second] = flights;
      const mayOverlap =
        !unforeseen && !second && (first?.commit.group.reports.length ?? Infinity) >= OVERLAP_FROM;
      if (mayOverlap && this.queue.waiting >= (first ? OVERLAP_FROM : 1)) {
        const group = this.queue.take();
        const next = this.forecast.next(
          group.map(({ submission }) => submission),
          this.clock.now(),
        );
        if (next) flights.push({ group, ...next, landing: settled(writeGroup(connection, next.commit)) });
        else unforeseen = group;
        continue;
      }
      if (!first) return unforeseen ? [unforeseen] : [];

      const landed = await (mayOverlap
        ? Promise.race([first.landing, this.queue.filled(OVERLAP_FROM)])
        : first.landing);
      if (!landed) continue;
      if ('error' in landed) {
        if (unforeseen) this.queue.putBack(unforeseen);
        throw landed.error;
      }
      await this.settle(first.group, first.outcomes, first.commit);
      flights.shift();
      this.forecast.absorbed();
    }
  }

  private async commit(group: readonly Waiting[]): Promise<void> {
    const submissions = group.map((waiting) => waiting.submission);
    let result;
    try {
      result = await this.database.withIngestConnection((connection) =>
        readAndCommit(connection, submissions, this.index.definitions.recovery, this.clock),
      );
    } catch (error) {
      return this.recover(group, error);
    }
    if (result.commit) this.forecast.restart(result.commit);
    await this.settle(group, result.outcomes, result.commit);
  }

  private async settle(
    group: readonly Waiting[],
    outcomes: readonly SubmissionResult[],
    commit?: Commit,
  ): Promise<void> {
    if (commit) {
      this.totals.commits++;
      this.totals.reports += commit.group.reports.length;
      // The reports are durable whatever happens to the index, which the follower then catches up.
      await this.follower.absorb({ ...commit, updates: commit.group.updates() }).catch(() => undefined);
    } else {
      await this.follower.catchUp();
    }
    // The next group is sent off first, so that PostgreSQL works on it while these replies are written.
    setImmediate(() => this.queue.answer(group, outcomes));
  }

  /**
   * In an outage, the commit may or may not have happened, so it is never repeated here, and those
   * still queued are told at once too. Any other failure rolled back, and is narrowed down to its cause.
   */
  private async recover(group: readonly Waiting[], error: unknown): Promise<void> {
    if (isOutage(error)) {
      this.queue.failAll(group, error);
    } else if (group.length <= 1) {
      this.queue.fail(group, error);
    } else {
      await this.commit(group.slice(0, group.length >> 1));
      await this.commit(group.slice(group.length >> 1));
    }
  }
}

function settled(work: Promise<void>): Promise<{ error?: unknown }> {
  return work.then(
    () => ({}),
    (error: unknown) => ({ error }),
  );
}
