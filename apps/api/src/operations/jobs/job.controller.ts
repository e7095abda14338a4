import { Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Endpoint } from '../../platform/http/endpoint.js';
import {
  pageQuery,
  pageSchema,
  paginate,
  type Page,
  type PageQuery,
} from '../../platform/http/pagination.js';
import { Caller, type AdminCaller } from '../../platform/identity/caller.js';
import { JobHistory } from './job-history.js';
import { JobRunner } from './job-runner.js';
import { jobName, jobRunSchema, jobStatusSchema, type JobRun, type JobStatus } from './job.schemas.js';

const MISSING = { 404: 'There is no such job.' };

@ApiTags('Jobs')
@Controller('api/v1/admin/jobs')
export class JobController {
  constructor(
    private readonly runner: JobRunner,
    private readonly history: JobHistory,
  ) {}

  @Get()
  @Endpoint({ access: 'viewer', summary: 'List jobs', returns: pageSchema(jobStatusSchema) })
  async listJobs(@Query({ schema: pageQuery }) query: PageQuery): Promise<Page<JobStatus>> {
    const jobs = await this.history.statuses();
    return paginate(query, jobs.length, ({ skip, take }) => jobs.slice(skip, skip + take));
  }

  @Get(':name/runs')
  @Endpoint({
    access: 'viewer',
    summary: "List a job's latest runs, newest first",
    returns: pageSchema(jobRunSchema),
    errors: MISSING,
  })
  listJobRuns(
    @Param('name', { schema: jobName }) name: string,
    @Query({ schema: pageQuery }) query: PageQuery,
  ): Promise<Page<JobRun>> {
    return this.history.runs(name, query);
  }

  @Post('trigger/:name')
  @Endpoint({
    access: 'admin',
    summary: 'Run a job now',
    description: 'Answers when the run has ended, with 200 also if its `status` is `failed`.',
    returns: jobRunSchema,
    errors: {
      ...MISSING,
      409: '`job_running`: some replica is running it.',
      412: '`no_credential`: the `provider` needs the settings in `missing`.',
    },
  })
  triggerJob(
    @Caller() { actor }: AdminCaller,
    @Param('name', { schema: jobName }) name: string,
  ): Promise<JobRun> {
    return this.runner.run(name, actor);
  }
}
