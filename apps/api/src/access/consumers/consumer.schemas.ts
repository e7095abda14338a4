import { z } from 'zod';
import type { Prisma } from '../../platform/generated/prisma/client.js';
import { description, id, name, time } from '../../platform/http/fields.js';
import { optionalTimestamp, timestamp } from '../../platform/time/timestamp.js';
import { isQuiet, quiet, quietAfterSeconds } from '../activity/quiet.js';

export const newConsumerSchema = z
  .strictObject({
    name,
    description: description.optional(),
    policy_id: id,
    quiet_after_seconds: quietAfterSeconds.optional(),
  })
  .meta({ id: 'NewConsumer' });

export const consumerPatchSchema = newConsumerSchema.partial().meta({ id: 'ConsumerPatch' });

export const consumerSchema = z
  .object({
    id,
    name: z.string(),
    description: z.string(),
    policy_id: id,
    policy: z.string().describe("The policy's name."),
    quiet_after_seconds: quietAfterSeconds,
    last_pull_at: time.nullable().describe('Its last pull or check.'),
    quiet,
    created_at: time,
  })
  .meta({ id: 'Consumer' });

export type NewConsumer = z.output<typeof newConsumerSchema>;
export type ConsumerPatch = z.output<typeof consumerPatchSchema>;
export type Consumer = z.output<typeof consumerSchema>;

/** What a query must include for `presentConsumer`. */
export const WITH_POLICY = { include: { policy: { select: { name: true } } } } as const;

export type ConsumerRow = Prisma.ConsumerGetPayload<typeof WITH_POLICY>;

export function presentConsumer(row: ConsumerRow, lastPullAt: Date | null, now: number): Consumer {
  return {
    id: row.id,
    name: row.name,
    description: row.description,
    policy_id: row.policyId,
    policy: row.policy.name,
    quiet_after_seconds: row.quietAfterSeconds,
    last_pull_at: optionalTimestamp(lastPullAt),
    quiet: isQuiet(row, lastPullAt, now),
    created_at: timestamp(row.createdAt),
  };
}
