import { Injectable } from '@nestjs/common';
import { Database, type Db } from '../../platform/database/database.js';
import type { JobRun as JobRunRow } from '../../platform/generated/prisma/client.js';
import { paginate, type Page, type PageQuery } from '../../platform/http/pagination.js';
import { IS_LOCKED } from '../../platform/jobs/job-lock.js';
import type { Job, JobResult } from '../../platform/jobs/job.js';
import { Clock } from '../../platform/time/clock.js';
import { optionalTimestamp } from '../../platform/time/timestamp.js';
import { JobCatalog } from './job-catalog.js';
import { presentRun, type JobRun, type JobStatus } from './job.schemas.js';

const RUNS_KEPT = 100;
const INTERRUPTED = 'The run was interrupted: its process ended, or lost the database.';

export type Ending =
  | { readonly status: 'succeeded'; readonly result: JobResult }
  | { readonly status: 'failed'; readonly error: string };

/** The latest runs of each job, and its last success however long ago that was. */
@Injectable()
export class JobHistory {
  constructor(
    private readonly database: Database,
    private readonly catalog: JobCatalog,
    private readonly clock: Clock,
  ) {}

  async statuses(): Promise<JobStatus[]> {
    await this.failAbandonedRuns();
    const { jobRun } = this.database.prisma;
    const latest = await jobRun.groupBy({ by: ['job', 'status'], _max: { id: true } });
    const ids = latest.flatMap(({ _max }) => _max.id ?? []);
    const rows = await jobRun.findMany({ where: { id: { in: ids } }, orderBy: { id: 'desc' } });
    return this.catalog.jobs.map((job) => statusOf(job, rows));
  }

  async runs(name: string, query: PageQuery): Promise<Page<JobRun>> {
    const where = { job: this.catalog.get(name).name };
    await this.failAbandonedRuns();
    const { jobRun } = this.database.prisma;
    return paginate(query, jobRun.count({ where }), async (window) =>
      (await jobRun.findMany({ ...window, where, orderBy: { id: 'desc' } })).map(presentRun),
    );
  }

  /** Needs the job's lock, which proves that no earlier run is still going. Returns the run's id. */
  async begin(job: string, triggeredBy: string, db: Db = this.database.prisma): Promise<number> {
    await db.jobRun.updateMany({
      where: { job, status: 'running' },
      data: { status: 'failed', error: INTERRUPTED },
    });
    const startedAt = new Date(this.clock.now());
    const { id } = await db.jobRun.create({ data: { job, triggeredBy, status: 'running', startedAt } });
    await db.$executeRaw`
      DELETE FROM job_runs WHERE job = ${job}
        AND id <= (SELECT id FROM job_runs WHERE job = ${job} ORDER BY id DESC OFFSET ${RUNS_KEPT} LIMIT 1)
        AND id IS DISTINCT FROM (SELECT max(id) FROM job_runs WHERE job = ${job} AND status = 'succeeded')`;
    return id;
  }

  async end(id: number, ending: Ending): Promise<JobRun> {
    const data = { error: null, ...ending, finishedAt: new Date(this.clock.now()) };
    return presentRun(await this.database.prisma.jobRun.update({ where: { id }, data }));
  }

  /** A run holds its lock from before its row is written until after it is ended, so this hits no live one. */
  private async failAbandonedRuns(): Promise<void> {
    await this.database.prisma.$executeRaw`
      UPDATE job_runs SET status = 'failed', error = ${INTERRUPTED} WHERE status = 'running' AND NOT ${IS_LOCKED}`;
  }
}

function statusOf(job: Job, newestFirst: readonly JobRunRow[]): JobStatus {
  const runs = newestFirst.filter((run) => run.job === job.name);
  const finished = runs.find((run) => run.status !== 'running');
  const configured = isConfigured(job);
  const failing = configured && finished?.status === 'failed';
  return {
    name: job.name,
    description: job.description,
    configured,
    running: runs[0]?.status === 'running',
    failing,
    last_error: failing ? finished.error : null,
    last_run: runs[0] ? presentRun(runs[0]) : null,
    last_success_at: optionalTimestamp(runs.find((run) => run.status === 'succeeded')?.finishedAt),
  };
}

function isConfigured(job: Job): boolean {
  try {
    job.requireSettings?.();
    return true;
  } catch {
    return false;
  }
}
