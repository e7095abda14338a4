import { z } from 'zod';
import { id, time } from '../../platform/http/fields.js';

export const reportSchema = z
  .object({
    id: z.int(),
    ip: z.string().describe('Exactly as reported.'),
    category: z.string().nullable().describe('Null once it is deleted.'),
    reporter_id: id,
    reporter: z.string().nullable().describe('Null once it is deleted.'),
    count: z.int(),
    trust: z.number().describe("The reporter's trust at the time."),
    metadata: z.record(z.string(), z.unknown()).nullable(),
    received_at: time,
    status: z
      .enum(['counted', 'observed', 'cleared', 'retracted'])
      .describe('`observed` had no trust, and `cleared` came before an unban.'),
  })
  .meta({ id: 'Report' });

/** What one reporter has said of a subject, in sums. */
export const reporterShareSchema = z.object({
  reporter_id: id,
  reporter: z.string().nullable(),
  reports: z.int(),
  events: z.int().describe('The sum of their counts.'),
  counted: z.int().describe('How many of the reports still count.'),
  last_report_at: time,
});

export type Report = z.output<typeof reportSchema>;
export type ReporterShare = z.output<typeof reporterShareSchema>;
