import { MAX_SKIPPED } from '@irdb/lists';
import { z } from 'zod';
import { flagParameter, timeInput } from '../../platform/http/fields.js';
import { newEntrySchema } from '../manual-lists/entry.schemas.js';

/** Strict, so that a misspelt `dry_run` can't turn into a real import. */
export const importQuery = z.strictObject({
  dry_run: flagParameter.describe('Gives the same reply, and changes nothing.'),
  reason: newEntrySchema.shape.reason.default('Imported'),
  expires_at: timeInput.optional().describe('A time in the future. Without it, the entries never expire.'),
});

const count = z.int().min(0);

export const importResultSchema = z
  .object({
    imported: count.describe('Entries that were added, or renewed because they had expired.'),
    skipped: z
      .array(z.object({ line: z.int().min(1), reason: z.string() }))
      .describe(`The first ${MAX_SKIPPED} lines that gave no entry.`),
    skipped_total: count,
    already_present: count.describe('Entries that were in force already, and were left as they are.'),
    covers_caller: z
      .string()
      .optional()
      .describe("An entry in a file of blocks that holds the caller's own address."),
    dry_run: z.boolean(),
  })
  .meta({ id: 'ImportResult' });

export type ImportQuery = z.output<typeof importQuery>;
export type ImportResult = z.output<typeof importResultSchema>;
