import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { ApiError, conflict, unavailable } from '../../platform/http/api-error.js';
import type { Actor } from '../../platform/identity/actor.js';
import { withJobLock } from '../../platform/jobs/job-lock.js';
import type { Job } from '../../platform/jobs/job.js';
import type { Worker } from '../../platform/lifecycle/worker.js';
import { Log } from '../../platform/logging/log.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { Writer } from '../../state/writer/writer.js';
import { JobCatalog } from './job-catalog.js';
import { JobHistory, type Ending } from './job-history.js';
import type { JobRun } from './job.schemas.js';

const MAX_ERROR_LENGTH = 1000;

/** Runs jobs, each one at a time across all replicas, and records how they end. */
@Injectable()
export class JobRunner implements Worker {
  private readonly active = new Map<string, { abort: AbortController; done: Promise<unknown> }>();
  private isStopping = false;

  constructor(
    private readonly catalog: JobCatalog,
    private readonly history: JobHistory,
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly index: MemoryIndex,
    private readonly log: Log,
  ) {}

  /** Returns the finished run, also if it failed. With no actor, it is the schedule's, and is not audited. */
  async run(name: string, actor?: Actor): Promise<JobRun> {
    const job = this.catalog.get(name);
    job.requireSettings?.();
    if (this.isStopping) throw unavailable('IRDB is stopping.');
    if (!this.index.isLoaded) throw unavailable('IRDB is starting.');

    const run = this.active.has(name) ? undefined : await this.runAlone(job, actor);
    if (!run) throw conflict('job_running', `The job ${name} is running already.`);
    return run;
  }

  /** Aborts the running jobs, and waits until they have ended. */
  async drain(): Promise<void> {
    this.isStopping = true;
    const runs = [...this.active.values()];
    for (const { abort } of runs) abort.abort(new Error('IRDB was stopped during the run.'));
    await Promise.allSettled(runs.map(({ done }) => done));
  }

  private runAlone(job: Job, actor: Actor | undefined): Promise<JobRun | undefined> {
    const abort = new AbortController();
    const onLost = (): void => abort.abort(new Error('The connection to the database was lost.'));
    const done = withJobLock(this.database, job.name, onLost, async () => {
      const id = await this.begin(job, actor);
      return this.history.end(id, await this.attempt(job, abort.signal));
    });
    this.active.set(job.name, { abort, done });
    return done.finally(() => this.active.delete(job.name));
  }

  private begin({ name }: Job, actor: Actor | undefined): Promise<number> {
    if (!actor) return this.history.begin(name, 'schedule');
    return this.writer.transact(actor, async (tx) => {
      const id = await this.history.begin(name, actor.name, tx.db);
      await tx.audit({ action: 'job.triggered', id: name, after: { run_id: id } });
      return id;
    });
  }

  private async attempt(job: Job, signal: AbortSignal): Promise<Ending> {
    try {
      const result = await job.run(signal);
      // A job may answer the signal by returning early, and has then not done all of its work.
      signal.throwIfAborted();
      const isIdle = Object.values(result).every((count) => count === 0);
      this.log[isIdle ? 'debug' : 'info']({ job: job.name, result }, 'job succeeded');
      return { status: 'succeeded', result };
    } catch (error) {
      const cause: unknown = signal.aborted ? signal.reason : error;
      this.log.warn({ job: job.name, err: cause }, 'job failed');
      return { status: 'failed', error: explain(cause).replaceAll('\0', '').slice(0, MAX_ERROR_LENGTH) };
    }
  }
}

function explain(error: unknown): string {
  if (error instanceof ApiError && typeof error.body.message === 'string') return error.body.message;
  return (error instanceof Error && error.message.trim()) || String(error);
}
