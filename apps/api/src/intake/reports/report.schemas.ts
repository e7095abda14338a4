import { z } from 'zod';
import { address, atMost, time } from '../../platform/http/fields.js';

export const MAX_BATCH = 1000;
const MAX_COUNT = 10_000;
const MAX_METADATA_BYTES = 4096;

/** Metadata is turned straight into JSON text. Parsing it as an object would copy it, and drop a key like `__proto__`. */
const metadata = z
  .unknown()
  .transform((value, context) => {
    if (value === null) return undefined;
    const json = JSON.stringify(value);
    if (!json.startsWith('{')) context.addIssue('must be an object');
    else if (Buffer.byteLength(json) > MAX_METADATA_BYTES) context.addIssue('must be at most 4 KiB as JSON');
    return json;
  })
  .meta({ type: 'object', additionalProperties: true, description: 'Evidence, at most 4 KiB as JSON.' });

export const newReportSchema = z
  .strictObject({
    ip: address,
    category: z.string().min(1).max(255).meta({ example: 'brute_force' }),
    count: z
      .int()
      .min(1)
      .max(MAX_COUNT)
      .optional()
      .describe('How many events this stands for; 1 unless given.'),
    metadata: metadata.optional(),
  })
  .meta({ id: 'NewReport' });

const tooMany = `must hold at most ${MAX_BATCH} reports`;

export const newBatchSchema = z
  .strictObject({
    reports: atMost(MAX_BATCH, z.array(newReportSchema).min(1), tooMany),
  })
  .meta({ id: 'NewBatch' });

export const idempotencyKeySchema = z
  .string()
  .regex(/^[\x20-\x7e]{1,255}$/, 'must be 1 to 255 printable ASCII characters');

export const reportReceiptSchema = z
  .object({ report_id: z.int(), ip: z.string(), received_at: time })
  .meta({ id: 'ReportReceipt' });

export const batchReceiptSchema = z.object({ accepted: z.int() }).meta({ id: 'BatchReceipt' });

export type ReportInput = z.output<typeof newReportSchema>;
export type BatchInput = z.output<typeof newBatchSchema>;
export type ReportReceipt = z.output<typeof reportReceiptSchema>;
export type BatchReceipt = z.output<typeof batchReceiptSchema>;
