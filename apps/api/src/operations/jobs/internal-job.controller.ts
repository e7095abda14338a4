import { Controller, Param, Post } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { Endpoint } from '../../platform/http/endpoint.js';
import { JobRunner } from './job-runner.js';
import { jobName, type JobRun } from './job.schemas.js';

/** A private contract with the scheduler, and so not in the OpenAPI document. */
@ApiExcludeController()
@Controller('internal/jobs')
export class InternalJobController {
  constructor(private readonly runner: JobRunner) {}

  @Post(':name')
  @Endpoint({ access: 'scheduler', summary: 'Run a job on schedule' })
  runJob(@Param('name', { schema: jobName }) name: string): Promise<JobRun> {
    return this.runner.run(name);
  }
}
