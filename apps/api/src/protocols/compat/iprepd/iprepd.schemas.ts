import { z } from 'zod';
import { MAX_BATCH } from '../../../intake/reports/report.schemas.js';
import type { AnySubject } from '../../../platform/database/keys.js';
import { address, email, time } from '../../../platform/http/fields.js';
import { validate } from '../../../platform/http/validation.pipe.js';

const MAX_SUPPRESS_SECONDS = 14 * 86_400;
/** Go can't read a later time, and would refuse a whole dump for it. */
const LAST_MOMENT = Date.UTC(9999, 11, 31, 23, 59, 59);

export const objectType = z.enum(['ip', 'email']);
export const objectParameter = z.string().describe('An address or an email address, as `type` says.');

/** Answers 400, under the name `field`, unless the text is an object of this type. */
export function parseObject(type: ObjectType, text: string | undefined, field = 'object'): AnySubject {
  return validate<AnySubject>(type === 'ip' ? address : email, text, field);
}

export const reputationSchema = z
  .object({
    object: z.string().describe('For IPv6, the first address of the network that shares the reputation.'),
    type: objectType,
    reputation: z.int(),
    reviewed: z.boolean(),
    lastupdated: time,
    decayafter: time.optional().describe('Only while recovery is suppressed.'),
  })
  .meta({ id: 'IprepdReputation' });

export const newReputationSchema = z
  .object({
    reputation: z.int().min(0).max(100),
    reviewed: z.boolean().default(false),
    decayafter: z.iso
      .datetime({ offset: true, error: 'must be a time such as 2026-04-29T10:00:00Z' })
      .transform((text) => Math.min(Date.parse(text), LAST_MOMENT))
      .optional()
      .describe("Recovery does not start before this. A past time, such as Go's zero time, means none."),
  })
  .meta({ id: 'NewIprepdReputation' });

export const violationKindSchema = z
  .object({ name: z.string(), penalty: z.int(), decreaselimit: z.int() })
  .meta({ id: 'IprepdViolationKind' });

const violation = {
  violation: z.string().min(1).describe("A category's slug. An unknown one is logged and ignored."),
  suppress_recovery: z
    .int()
    .max(MAX_SUPPRESS_SECONDS)
    .optional()
    .describe('Seconds before recovery may start. It never shortens an earlier suppression.'),
};

export const violationSchema = z.object(violation).meta({ id: 'IprepdViolation' });

const batchEntry = z.object({
  ...violation,
  object: z.string().optional(),
  ip: z.string().optional().describe('The older name of `object`, for addresses.'),
});

// The length is checked first, so that an oversize batch is refused without reading its items.
export const batchSchema = z.preprocess((entries, context) => {
  if (Array.isArray(entries) && entries.length > MAX_BATCH)
    context.addIssue(`must hold at most ${MAX_BATCH} violations`);
  // Go writes a slice that nothing was added to as null.
  return entries === null ? [] : entries;
}, z.array(batchEntry).max(MAX_BATCH));

export type ObjectType = z.output<typeof objectType>;
export type IprepdReputation = z.output<typeof reputationSchema>;
export type NewReputation = z.output<typeof newReputationSchema>;
export type ViolationKind = z.output<typeof violationKindSchema>;
export type ViolationFields = z.output<typeof violationSchema>;
export type Batch = z.output<typeof batchSchema>;
