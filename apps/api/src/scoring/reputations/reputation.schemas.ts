import { isTooWide } from '@irdb/addresses';
import { z } from 'zod';
import { TOO_WIDE } from '../../intake/reports/subject.js';
import { atMost, cidr, email, time, timeInput } from '../../platform/http/fields.js';
import { pageQuery } from '../../platform/http/pagination.js';
import { reportSchema } from '../report-log/report-log.schemas.js';

const YEAR_IN_SECONDS = 366 * 86_400;

export const recoverySchema = z
  .strictObject({
    points: z.int().min(0).max(100).describe('What a reputation regains in each interval; 0 for nothing.'),
    interval_seconds: z.int().min(1).max(YEAR_IN_SECONDS),
  })
  .meta({ id: 'Recovery' });

const importedReputation = z.strictObject({
  subject: z
    .union([cidr.transform(({ prefix }) => prefix), email], 'must be an address, a CIDR or an email address')
    .refine((subject) => 'email' in subject || !isTooWide(subject), TOO_WIDE),
  reputation: z.int().min(0).max(100).describe('As it is now; recovery goes on from the import.'),
  reviewed: z.boolean().default(false),
  changed_at: timeInput,
  decay_after: timeInput.optional().describe('Recovery does not start before this.'),
});

export const reputationImportSchema = z
  .strictObject({ reputations: atMost(1000, z.array(importedReputation).min(1)) })
  .meta({ id: 'ReputationImport' });

export const reputationImportResultSchema = z
  .object({
    imported: z.int(),
    kept: z.int().describe('Those that are no worse than what is stored, or older than a decision on them.'),
  })
  .meta({ id: 'ReputationImportResult' });

export const emailQuery = pageQuery.extend({
  q: z.string().trim().max(254).default('').describe('A part of the address, in any letter case.'),
});

const emailStanding = {
  email: z.string(),
  reputation: z.int(),
  reviewed: z.boolean(),
  changed_at: time.nullable(),
  decay_after: time.nullable().describe('Set while its recovery is suppressed.'),
};

export const emailSummarySchema = z.object(emailStanding).meta({ id: 'EmailSummary' });

export const emailDetailSchema = z
  .object({
    ...emailStanding,
    reports: z.array(z.object(reportSchema.shape).omit({ ip: true })).describe('The latest 50.'),
  })
  .meta({ id: 'EmailDetail' });

export type RecoveryFields = z.output<typeof recoverySchema>;
export type ReputationImport = z.output<typeof reputationImportSchema>;
export type ReputationImportResult = z.output<typeof reputationImportResultSchema>;
export type EmailQuery = z.output<typeof emailQuery>;
export type EmailSummary = z.output<typeof emailSummarySchema>;
export type EmailDetail = z.output<typeof emailDetailSchema>;
