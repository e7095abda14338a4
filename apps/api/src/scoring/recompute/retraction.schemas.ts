import { z } from 'zod';
import { timeInput } from '../../platform/http/fields.js';

export const retractSchema = z
  .strictObject({ since: timeInput.optional().describe('Only the reports received at or after this time.') })
  .meta({ id: 'Retract' });

export const retractionSchema = z
  .object({
    reports: z.int().describe('How many reports this took back.'),
    subjects: z.int().describe('How many subjects they were about.'),
  })
  .meta({ id: 'Retraction' });

export type Retract = z.output<typeof retractSchema>;
export type Retraction = z.output<typeof retractionSchema>;
