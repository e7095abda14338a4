import { z } from 'zod';
import type { JobRun as JobRunRow } from '../../platform/generated/prisma/client.js';
import { id, time } from '../../platform/http/fields.js';
import type { JobResult } from '../../platform/jobs/job.js';
import { optionalTimestamp, timestamp } from '../../platform/time/timestamp.js';

export const jobName = z.string().meta({ example: 'expire-entries' });

export const jobRunSchema = z
  .object({
    id,
    job: jobName,
    triggered_by: z.string().describe('`schedule`, or the name of a user or token.'),
    status: z.enum(['running', 'succeeded', 'failed']),
    started_at: time,
    finished_at: time.nullable().describe('Null while it runs, and if a crash ended it.'),
    result: z.record(z.string(), z.number()).nullable().describe('What it did, if it succeeded.'),
    error: z.string().nullable(),
  })
  .meta({ id: 'JobRun' });

export const jobStatusSchema = z
  .object({
    name: jobName,
    description: z.string(),
    configured: z.boolean().describe('False while it lacks a setting, and so answers 412.'),
    running: z.boolean(),
    failing: z.boolean().describe('Whether it is configured, and its last finished run failed.'),
    last_error: z.string().nullable().describe('Why, while it is failing.'),
    last_run: jobRunSchema.nullable(),
    last_success_at: time.nullable(),
  })
  .meta({ id: 'Job' });

export type JobRun = z.output<typeof jobRunSchema>;
export type JobStatus = z.output<typeof jobStatusSchema>;

export function presentRun(row: JobRunRow): JobRun {
  return {
    id: row.id,
    job: row.job,
    triggered_by: row.triggeredBy,
    status: row.status,
    started_at: timestamp(row.startedAt),
    finished_at: optionalTimestamp(row.finishedAt),
    result: row.result as JobResult | null,
    error: row.error,
  };
}
