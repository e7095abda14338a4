import { LIST_FORMATS } from '@irdb/lists';
import { z } from 'zod';
import { flagParameter, time } from '../../platform/http/fields.js';
import { EXEMPTIONS } from '../../state/read-model/verdict.js';

export const RULES = ['score', 'reputation', 'manual_block', 'feed', 'script'] as const;

export const listQuery = z.object({
  format: z.enum(LIST_FORMATS).default('text'),
  family: z.enum(['4', '6']).optional().describe('Only IPv4 or only IPv6 entries.'),
  aggregate: flagParameter.describe(
    'Merge neighbours into the fewest prefixes that hold the same addresses.',
  ),
});

/** The form of a pull that asks for nothing else, and the one that delta pulls follow. */
export const PLAIN_TEXT = listQuery.parse({});

export const changesQuery = z.object({
  since: z
    .string({ error: 'must be given once, as the ETag of the text list that you hold' })
    .min(1, 'must be the ETag of the text list that you hold')
    .describe('The `ETag` of the text list that the client holds, with or without its quotes.'),
});

export const changesSchema = z
  .object({
    etag: z.string().describe('The `ETag` of the text list after these changes: its SHA-256, in quotes.'),
    added: z.array(z.string()).describe('The lines that are new, in list order.'),
    removed: z.array(z.string()).describe('The lines that are gone, in list order.'),
  })
  .meta({ id: 'ListChanges' });

const categories = z.array(z.string()).describe('The categories with a score, the worst first.');

const listEntrySchema = z
  .object({
    ip_or_cidr: z.string(),
    reason: z.enum(RULES).describe('The rule that lists it longest.'),
    categories,
    score: z.number().describe('The highest category score, as of the last report.'),
    expires_at: time.nullable().describe('When the entry leaves the list if nothing else happens.'),
  })
  .meta({ id: 'ListEntry' });

export const listSchema = z
  .object({
    count: z.int(),
    omitted: z.int().describe("How many entries the policy's `max_entries` left out."),
    generated_at: time,
    policy: z.string(),
    entries: z.array(listEntrySchema),
  })
  .meta({ id: 'Blocklist' });

export const checkSchema = z
  .object({
    ip: z.string(),
    listed: z.boolean(),
    reason: z
      .enum([...RULES, ...EXEMPTIONS])
      .nullable()
      .describe('The rule that lists it, or what keeps it off the list.'),
    score: z.number().describe('The highest category score, now.'),
    reputation: z.int().describe('From 100 (clean) to 0.'),
    categories,
    expires_at: time.nullable(),
  })
  .meta({ id: 'Check' });

export type ListQuery = z.output<typeof listQuery>;
export type ChangesQuery = z.output<typeof changesQuery>;
export type ListChanges = z.output<typeof changesSchema>;
export type ListEntry = z.output<typeof listEntrySchema>;
export type Check = z.output<typeof checkSchema>;
