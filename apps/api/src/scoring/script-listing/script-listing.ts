import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { isPrefixKey } from '../../platform/database/keys.js';
import { unavailable } from '../../platform/http/api-error.js';
import type { JobResult } from '../../platform/jobs/job.js';
import { Loop } from '../../platform/lifecycle/loop.js';
import type { Worker } from '../../platform/lifecycle/worker.js';
import { Log } from '../../platform/logging/log.js';
import { Clock } from '../../platform/time/clock.js';
import { Follower } from '../../state/read-model/follower.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { advance, resume } from './progress.js';
import { NOTHING, SliceEvaluator, type Tally } from './slice-evaluator.js';
import { reportedAfter, scorableAfter } from './subjects.js';
import { Turns } from './turns.js';
import { listsByScript } from './usage.js';

/** How long the loop rests when it has caught up, between the slices of a backlog, and after an error. */
const REST_MS = { idle: 100, busy: 5, failed: 1000 };
/** Fresh reports go first, but no flood of them brings a pass to a halt. */
const FRESH_SLICES_PER_TURN = 4;
/** A script that loops would otherwise spend its whole time limit on every subject there is. */
const GIVE_UP_AFTER_MS = 30_000;
const WARNING_INTERVAL_MS = 60_000;

/** Keeps the stored script scores level with the report log, while some policy lists by them. */
@Injectable()
export class ScriptListing implements Worker {
  private readonly turns: Turns;
  private readonly loop: Loop = new Loop({
    restMs: REST_MS.idle,
    failedRestMs: REST_MS.failed,
    round: (signal) => this.follow(signal),
    onError: (error) => {
      if (!this.loop.signal.aborted)
        this.warn({ err: error }, 'cannot evaluate the scoring script; trying again');
    },
  });
  /** The revision of the index at which the loop last found nothing to do. */
  private caughtUpWith: number | undefined;
  private warnedAt = -Infinity;

  constructor(
    private readonly database: Database,
    private readonly slices: SliceEvaluator,
    private readonly index: MemoryIndex,
    private readonly follower: Follower,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {
    this.turns = new Turns(database);
  }

  start(): void {
    this.loop.start();
  }

  async drain(): Promise<void> {
    await this.loop.stop(unavailable('IRDB is stopping.'));
    await this.turns.ended();
  }

  /** Evaluates every subject in the window, and deletes spent scores. It fails if the script did, for any. */
  async evaluateAll(signal: AbortSignal): Promise<JobResult> {
    const { subjects, changed, failed, cause } = await this.walk(signal, (after) =>
      this.scorableAfter(after),
    );
    if (failed > 0) throw new Error(`${failed} of ${subjects} subjects could not be scored, first ${cause}`);
    return { subjects, changed };
  }

  /** Evaluates these subjects now. Those for which the script fails are left to the next pass. */
  async evaluate(hexKeys: readonly string[]): Promise<void> {
    const keys = hexKeys.filter(isPrefixKey);
    await this.walk(this.loop.signal, (_, done) => keys.slice(done, done + this.slices.size));
  }

  /** Whatever brings new work also moves the index, so the database is not asked while the index stands still. */
  private async follow(signal: AbortSignal): Promise<number | undefined> {
    const { revision } = this.follower;
    if (revision === this.caughtUpWith || !listsByScript(this.index.definitions)) return undefined;
    if (await this.turns.take(signal, (turn) => this.step(turn))) return REST_MS.busy;
    this.caughtUpWith = revision;
    return undefined;
  }

  /** Fresh reports, then one slice of the pass if one is under way. Returns whether there may be more to do. */
  private async step(signal: AbortSignal): Promise<boolean> {
    const { prisma } = this.database;
    const progress = await resume(prisma);
    if (!progress) return false;
    // Another replica has saved a script, which this one's index is about to get.
    if (progress.version !== this.index.definitions.script.version) return true;
    const hasBacklog = await this.evaluateFresh(progress.lastReportId, signal);
    if (progress.passAfter === null) return hasBacklog;
    const keys = await this.scorableAfter(progress.passAfter);
    if (await this.evaluateSlice(keys, signal)) await advance(prisma, { passAfter: keys.at(-1) ?? null });
    return true;
  }

  private async evaluateFresh(afterId: bigint, signal: AbortSignal): Promise<boolean> {
    const { prisma } = this.database;
    for (let slice = 0; slice < FRESH_SLICES_PER_TURN; slice++) {
      const { keys, lastId, hasMore } = await reportedAfter(prisma, afterId, this.slices.size);
      if (!(await this.evaluateSlice(keys, signal))) return true;
      if (lastId > afterId) await advance(prisma, { lastReportId: (afterId = lastId) });
      if (!hasMore) return false;
    }
    return true;
  }

  /** Evaluates slices until `next` has none. Each takes a turn of its own, and fresh reports go before it. */
  private async walk(
    signal: AbortSignal,
    next: (afterKey: string, done: number) => string[] | Promise<string[]>,
  ): Promise<Tally> {
    let total = NOTHING;
    let afterKey = '';
    let workedAt = performance.now();
    const takeSlice = async (turn: AbortSignal): Promise<boolean> => {
      const progress = await resume(this.database.prisma);
      if (!progress) return false;
      await this.evaluateFresh(progress.lastReportId, turn);
      const keys = await next(afterKey, total.subjects);
      const tally = await this.evaluateSlice(keys, turn);
      if (tally) [total, afterKey] = [sum(total, tally), keys.at(-1) ?? afterKey];
      if (!tally || tally.failed < tally.subjects) workedAt = performance.now();
      return keys.length > 0 && performance.now() - workedAt < GIVE_UP_AFTER_MS;
    };
    await this.follower.catchUp();
    while (listsByScript(this.index.definitions) && (await this.turns.take(signal, takeSlice)))
      await sleep(REST_MS.busy);
    return total;
  }

  private scorableAfter(key: string): Promise<string[]> {
    const { windowSeconds } = this.index.definitions.script;
    const since = new Date(this.clock.now() - windowSeconds * 1000);
    return scorableAfter(this.database.prisma, key, this.slices.size, since);
  }

  private async evaluateSlice(keys: readonly string[], signal: AbortSignal): Promise<Tally | undefined> {
    const tally = await this.slices.evaluate(keys, signal);
    if (tally?.failed)
      this.warn({ cause: tally.cause }, 'the scoring script fails; those subjects keep their scores');
    return tally;
  }

  private warn(details: object, message: string): void {
    if (performance.now() - this.warnedAt < WARNING_INTERVAL_MS) return;
    this.warnedAt = performance.now();
    this.log.warn(details, message);
  }
}

function sum(a: Tally, b: Tally): Tally {
  return {
    subjects: a.subjects + b.subjects,
    changed: a.changed + b.changed,
    failed: a.failed + b.failed,
    cause: a.cause ?? b.cause,
  };
}
