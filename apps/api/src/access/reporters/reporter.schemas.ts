import { z } from 'zod';
import type { Reporter as ReporterRow } from '../../platform/generated/prisma/client.js';
import { description, id, MAX_INTEGER, name, time } from '../../platform/http/fields.js';
import { DAY_MS } from '../../platform/time/clock.js';
import { optionalTimestamp, timestamp } from '../../platform/time/timestamp.js';
import { isQuiet, quiet, quietAfterSeconds } from '../activity/quiet.js';
import { addedToday, afterAdding } from './ceiling.js';

const trust = z.number().min(0).max(10).describe('Multiplies later reports. With 0 they are only observed.');

const maxNewSubjects = z
  .int()
  .min(1)
  .max(MAX_INTEGER)
  .nullable()
  .describe('How many subjects it may add in a day (UTC): a million unless set, and any number if null.');

/** A refusal is shown for this long. */
const REFUSAL_SHOWN_MS = DAY_MS;

export const newReporterSchema = z
  .strictObject({
    name,
    description: description.optional(),
    trust: trust.optional(),
    max_new_subjects_per_day: maxNewSubjects.optional(),
    quiet_after_seconds: quietAfterSeconds.optional(),
  })
  .meta({ id: 'NewReporter' });

export const reporterPatchSchema = newReporterSchema.partial().meta({ id: 'ReporterPatch' });

export const reporterSchema = z
  .object({
    id,
    name: z.string(),
    description: z.string(),
    trust,
    max_new_subjects_per_day: maxNewSubjects,
    new_subjects_today: z.int(),
    limit_reached: z
      .enum(['new_subjects', 'networks'])
      .nullable()
      .describe('The limit that it is at, or that has refused it in the last 24 hours.'),
    quiet_after_seconds: quietAfterSeconds,
    last_report_at: time.nullable().describe('To the second.'),
    quiet,
    created_at: time,
  })
  .meta({ id: 'Reporter' });

export type NewReporter = z.output<typeof newReporterSchema>;
export type ReporterPatch = z.output<typeof reporterPatchSchema>;
export type Reporter = z.output<typeof reporterSchema>;

export function presentReporter(row: ReporterRow, now: number): Reporter {
  return {
    id: row.id,
    name: row.name,
    description: row.description,
    trust: row.trust,
    max_new_subjects_per_day: row.maxNewSubjectsPerDay,
    new_subjects_today: addedToday(row, now),
    limit_reached: limitReached(row, now),
    quiet_after_seconds: row.quietAfterSeconds,
    last_report_at: optionalTimestamp(row.lastReportAt),
    quiet: isQuiet(row, row.lastReportAt, now),
    created_at: timestamp(row.createdAt),
  };
}

function limitReached(row: ReporterRow, now: number): Reporter['limit_reached'] {
  if (row.refusedAt && now - row.refusedAt.getTime() < REFUSAL_SHOWN_MS) return row.refusedBy;
  return afterAdding(row, 1, now) ? null : 'new_subjects';
}
