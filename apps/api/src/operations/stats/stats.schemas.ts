import { z } from 'zod';
import { consumerSchema } from '../../access/consumers/consumer.schemas.js';
import { reporterSchema } from '../../access/reporters/reporter.schemas.js';
import { id, integerParameter, time } from '../../platform/http/fields.js';
import { hostSchema } from '../fleet/fleet.schemas.js';
import { jobStatusSchema } from '../jobs/job.schemas.js';
import { COUNT_DAYS } from '../jobs/retention.js';
import { ipSummarySchema } from '../subjects/ip.schemas.js';

export const statsQuery = z.object({
  hours: integerParameter(1, COUNT_DAYS * 24)
    .default(24)
    .describe('The span of `reports`. Beyond 168, it is rounded up to whole days in UTC.'),
});

const totals = { total: z.int(), events: z.int().describe("The sum of the reports' counts.") };

const reportStatsSchema = z
  .object({
    ...totals,
    step: z.enum(['hour', 'day']),
    times: z.array(time).describe('The start of each step. The last step is the present one.'),
    series: z.array(
      z.object({
        category: z.string().nullable().describe('Null for all those that have been deleted.'),
        ...totals,
        counts: z.array(z.int()).describe('The reports in each step of `times`.'),
      }),
    ),
  })
  .meta({ id: 'ReportStats' });

const failingFeedSchema = z.object({
  id,
  name: z.string(),
  last_error: z.string().nullable(),
  last_success_at: time.nullable(),
});

export const statsSchema = z
  .object({
    generated_at: time,
    reports: reportStatsSchema,
    subjects: z.int(),
    reporters: z.int(),
    consumers: z.int(),
    hosts: z.int(),
    blocks: z.int().describe('Those in force.'),
    allowlist_entries: z.int().describe('Those in force.'),
    lists: z.array(
      z.object({
        id: id.describe("The policy's."),
        name: z.string(),
        entries: z.int(),
        omitted: z.int().describe('What `max_entries` left out.'),
        consumers: z.int(),
      }),
    ),
    top_offenders: z.array(ipSummarySchema).describe('The ten highest scores.'),
    countries: z
      .array(z.object({ country: z.string().meta({ example: 'NL' }), entries: z.int() }))
      .describe('The ten with the most entries in the largest list.'),
    attention: z.object({
      quiet_reporters: z.array(reporterSchema),
      quiet_consumers: z.array(consumerSchema),
      silent_hosts: z.array(hostSchema),
      blind_hosts: z.array(hostSchema),
      behind_hosts: z.array(hostSchema),
      failing_feeds: z.array(failingFeedSchema),
      failing_jobs: z.array(jobStatusSchema),
      limited_reporters: z.array(reporterSchema).describe('Those with a `limit_reached`.'),
      wide_lists: z
        .array(
          z.object({
            id: id.describe("The policy's."),
            name: z.string(),
            family: z.int().describe('4 or 6.'),
            share: z.number().describe("Of the family's addresses, from 0 to 1."),
          }),
        )
        .describe('The lists that cover as much as four /8s, or four /16s of IPv6.'),
      future_times: z
        .array(time)
        .describe('The latest stored time, if it lies over an hour ahead of the clock.'),
    }),
  })
  .meta({ id: 'Stats' });

export type StatsQuery = z.output<typeof statsQuery>;
export type ReportStats = z.output<typeof reportStatsSchema>;
export type Stats = z.output<typeof statsSchema>;
