import { MAX_REPORTERS, MAX_THRESHOLD, MIN_THRESHOLD } from '@irdb/rules';
import { z } from 'zod';
import type { Prisma } from '../../platform/generated/prisma/client.js';
import { atMost, description, id, MAX_INTEGER, name, time } from '../../platform/http/fields.js';
import { timestamp } from '../../platform/time/timestamp.js';

const threshold = z.number().min(MIN_THRESHOLD).max(MAX_THRESHOLD);

const MAX_OVERRIDES = 10_000;

/** They are counted first, since zod would keep an issue for each of half a million wrong ones. */
const overrides = z.preprocess(
  (value, context) => {
    if (typeof value === 'object' && value !== null && Object.keys(value).length > MAX_OVERRIDES)
      context.addIssue(`must hold at most ${MAX_OVERRIDES} categories`);
    return value;
  },
  z.record(z.string(), threshold.nullable()),
);

const rules = z.object({
  threshold: threshold.describe('Lists a subject whose score reaches this in some category.'),
  thresholds: overrides.describe('Overrides by category slug. Null leaves the category out.'),
  min_reporters: z.int().min(1).max(MAX_REPORTERS).describe('How many reporters a score must come from.'),
  max_reputation: z
    .int()
    .min(0)
    .max(99)
    .describe('Lists a subject whose reviewed reputation is at most this.'),
  script_threshold: threshold
    .nullable()
    .describe('Lists a subject to which the scoring script gives at least this.'),
  include_private: z.boolean().describe('Whether private and other special-use addresses may be listed.'),
  max_entries: z
    .int()
    .min(1)
    .max(MAX_INTEGER)
    .nullable()
    .describe('The most entries that the list may have: manual blocks first, then the worst offenders.'),
  max_listing_seconds: z
    .int()
    .min(1)
    .max(MAX_INTEGER)
    .nullable()
    .describe(
      'The longest that a score or the script lists a subject after its last report. Null sets no limit.',
    ),
  feed_ids: atMost(100, z.array(id)).describe('The feeds whose entries it lists too.'),
});

const fields = z.strictObject({ name, description, ...rules.shape });

export const newPolicySchema = fields
  .partial({
    description: true,
    thresholds: true,
    min_reporters: true,
    max_reputation: true,
    script_threshold: true,
    include_private: true,
    max_entries: true,
    max_listing_seconds: true,
    feed_ids: true,
  })
  .meta({ id: 'NewPolicy' });

export const policyPatchSchema = fields.partial().meta({ id: 'PolicyPatch' });

export const policySchema = z
  .object({ id, name: z.string(), description: z.string(), ...rules.shape, created_at: time })
  .meta({ id: 'Policy' });

export const draftPolicySchema = newPolicySchema.partial({ name: true }).meta({ id: 'DraftPolicy' });

export const previewSchema = z
  .object({
    entries_before: z.int(),
    entries: z.int().describe('How many entries the list would have.'),
    omitted: z.int().describe('How many more `max_entries` would leave out.'),
    added: z.int(),
    removed: z.int(),
    added_samples: z.array(z.string()).describe('Up to 20.'),
    removed_samples: z.array(z.string()).describe('Up to 20.'),
    script_pending: z
      .literal(true)
      .optional()
      .describe(
        'Present if no policy has a `script_threshold` yet: what the script would list is not counted.',
      ),
  })
  .meta({ id: 'Preview' });

export type Preview = z.output<typeof previewSchema>;
export type NewPolicy = z.output<typeof newPolicySchema>;
export type PolicyPatch = z.output<typeof policyPatchSchema>;
export type Policy = z.output<typeof policySchema>;

/** What a query must include for `presentPolicy`. */
export const WITH_RELATIONS = {
  include: {
    thresholds: { include: { category: { select: { slug: true } } }, orderBy: { categoryId: 'asc' } },
    feeds: { orderBy: { feedId: 'asc' } },
  },
} as const;

export function presentPolicy(row: Prisma.PolicyGetPayload<typeof WITH_RELATIONS>): Policy {
  return {
    id: row.id,
    name: row.name,
    description: row.description,
    threshold: row.threshold,
    thresholds: Object.fromEntries(row.thresholds.map((each) => [each.category.slug, each.threshold])),
    min_reporters: row.minReporters,
    max_reputation: row.maxReputation,
    script_threshold: row.scriptThreshold,
    include_private: row.includePrivate,
    max_entries: row.maxEntries,
    max_listing_seconds: row.maxListingSeconds,
    feed_ids: row.feeds.map((each) => each.feedId),
    created_at: timestamp(row.createdAt),
  };
}
