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

/**
 * The next group is sent before the last has committed only if both have at least this many reports. PostgreSQL
 * finishes a smaller group too quickly for the overlap to gain anything.
 */
const OVERLAP_FROM = 16;

/** A group that was worked out by the forecast and sent to PostgreSQL, and that has not been answered yet. */
interface SentGroup {
  readonly group: readonly Waiting[];
  readonly results: readonly SubmissionResult[];
  readonly commit: Commit;
  /** Never rejects, because it may fail before anything awaits it. A failure comes as `error` instead. */
  readonly finished: Promise<{ error?: unknown }>;
}

/**
 * The one way in for reports. Submissions that arrive during a commit form a group and share the next commit, so
 * the cost of `fsync` is spread over as many reports as the load brings, while a lone report is committed at once.
 *
 * A group is committed in one of two ways. The plain way is `readAndCommit`, which takes the write lock, reads the
 * subjects' rows, applies the reports and writes the rows back. The fast way skips the read, and works the group
 * out from memory; see `Forecast`. Both use the same `Group` and the same statement, and a group that fails the
 * fast way is tried again the plain way.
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

  /** The size of all that is queued or being committed. While it is above 0, reports are streaming in. */
  get pending(): number {
    return this.queue.unanswered;
  }

  /** Settles once the reports are durable and show in this process's index. */
  submit(submission: Submission): Promise<SubmissionResult> {
    const result = this.queue.add(submission);
    this.committing ??= this.commitAll();
    return result;
  }

  /** Waits until every submission has its answer. */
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

  /** Commits groups the fast way for as long as that works. Returns the groups that must take the plain way. */
  private async commitOnForecasts(): Promise<(readonly Waiting[])[]> {
    const sent: SentGroup[] = [];
    try {
      return await this.database.withIngestConnection((connection) => this.pipeline(connection, sent));
    } catch (error) {
      this.forecast.restart();
      if (!isOutage(error)) return sent.map(({ group }) => group);
      this.queue.failAll(
        sent.flatMap(({ group }) => group),
        error,
      );
      return [];
    }
  }

  /**
   * Keeps up to two groups under way, so that this process prepares one while PostgreSQL commits the other. Each
   * group is a single statement, and so a transaction of its own. If the first fails, the second fails too, because
   * it names the first as the commit that it builds on.
   *
   * It returns when the queue is empty, or with a group that the forecast can't work out. If it throws, `sent` holds
   * the groups that have not been answered.
   */
  private async pipeline(connection: pg.PoolClient, sent: SentGroup[]): Promise<(readonly Waiting[])[]> {
    let needsRead: readonly Waiting[] | undefined;
    for (;;) {
      const [first, second] = sent;
      const mayOverlap =
        !needsRead && !second && (first?.commit.group.reports.length ?? Infinity) >= OVERLAP_FROM;
      if (mayOverlap && this.queue.waiting >= (first ? OVERLAP_FROM : 1)) {
        const group = this.queue.take();
        const next = this.forecast.next(
          group.map(({ submission }) => submission),
          this.clock.now(),
        );
        if (next) sent.push({ group, ...next, finished: settled(writeGroup(connection, next.commit)) });
        else needsRead = group;
        continue;
      }
      if (!first) return needsRead ? [needsRead] : [];

      const ending = await (mayOverlap
        ? Promise.race([first.finished, this.queue.filled(OVERLAP_FROM)])
        : first.finished);
      if (!ending) continue;
      if ('error' in ending) {
        if (needsRead) this.queue.putBack(needsRead);
        throw ending.error;
      }
      await this.settle(first.group, first.results, first.commit);
      sent.shift();
      this.forecast.absorbed();
    }
  }

  /** Commits a group the plain way. */
  private async commit(group: readonly Waiting[]): Promise<void> {
    const submissions = group.map((waiting) => waiting.submission);
    let done;
    try {
      done = await this.database.withIngestConnection((connection) =>
        readAndCommit(connection, submissions, this.index.definitions.recovery, this.clock),
      );
    } catch (error) {
      return this.recover(group, error);
    }
    if (done.commit) this.forecast.restart(done.commit);
    await this.settle(group, done.results, done.commit);
  }

  /** Brings the index up to date with a group that is done, and then answers its submissions. */
  private async settle(
    group: readonly Waiting[],
    results: readonly SubmissionResult[],
    commit?: Commit,
  ): Promise<void> {
    if (commit) {
      this.totals.commits++;
      this.totals.reports += commit.group.reports.length;
      // The reports are durable even if this fails. The follower then brings them in at its next poll.
      await this.follower.absorb({ ...commit, updates: commit.group.updates() }).catch(() => undefined);
    } else {
      // Nothing was written, but a repeated request may have been stored by another replica, and must show here.
      await this.follower.catchUp();
    }
    // The answers wait for one turn, so that PostgreSQL already works on the next group while they are written.
    setImmediate(() => this.queue.answer(group, results));
  }

  /**
   * In an outage we can't know whether the commit happened, so it is never repeated. The group fails, and so does
   * all that waits behind it. After any other error the transaction has rolled back, so the group is split in half
   * and tried again, until the submission that caused the error fails alone.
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
