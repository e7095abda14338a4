import { z } from 'zod';
import { RULES } from '../../delivery/blocklist/blocklist.schemas.js';
import { entrySchema } from '../../intake/manual-lists/entry.schemas.js';
import { protectedAddressSchema } from '../../intake/protected-addresses/protected-address.schemas.js';
import { id, time } from '../../platform/http/fields.js';
import { pageQuery } from '../../platform/http/pagination.js';
import { reporterShareSchema, reportSchema } from '../../scoring/report-log/report-log.schemas.js';
import { EXEMPTIONS } from '../../state/read-model/verdict.js';

const status = z
  .enum(['listed', 'allowlisted', 'protected', 'unlisted'])
  .describe(
    '`listed` by at least one policy, or else wholly `allowlisted`, wholly `protected`, or none of these.',
  );

const scoreParameter = z.preprocess(
  (text) => (typeof text === 'string' && text.trim() ? Number(text) : text),
  z.number().min(0),
);

export const filterQuery = z.object({
  q: z.string().trim().max(100).default('').describe('The start of an address, a whole one, or a CIDR.'),
  category: z.string().max(255).optional().describe('Only those reported in this category.'),
  country: z
    .string()
    .regex(/^[a-z]{2}$/i, 'must be a two-letter country code')
    .toUpperCase()
    .optional(),
  min_score: scoreParameter.optional(),
  max_score: scoreParameter.optional(),
  status: z
    .enum([...status.options, 'blocked', 'reviewed'])
    .optional()
    .describe(
      "A status; or `blocked`, with a manual block of its own; or `reviewed`, with a person's verdict.",
    ),
  sort: z.enum(['score', 'last_report', 'reputation', 'ip']).default('score'),
  order: z
    .enum(['asc', 'desc'])
    .optional()
    .describe('By default the worst, the latest or the lowest address first.'),
});

export const searchQuery = pageQuery.extend(filterQuery.shape);

export const reviewSchema = z.strictObject({ reviewed: z.boolean() }).meta({ id: 'Review' });

const standing = {
  status,
  blocked: z.boolean().describe('Whether it has a manual block of its own, which an unban would remove.'),
  country: z.string().nullable().describe('ISO 3166 code.'),
  score: z.number().describe('The highest category score, now.'),
  categories: z.array(z.string()),
  reputation: z.int(),
  reviewed: z.boolean(),
  last_report_at: time.nullable(),
};

export const ipSummarySchema = z
  .object({ ip: z.string().describe('The subject: an address or a network.'), ...standing })
  .meta({ id: 'IpSummary' });

const verdictSchema = z
  .object({
    policy_id: id,
    policy: z.string(),
    listed: z.boolean(),
    rule: z.enum(RULES).nullable().describe('What lists it longest, or would but for the exemption.'),
    via: z.string().nullable().describe('The address or network that the rule applies to.'),
    category: z.string().nullable().describe('With the rule `score`: the category that lists it longest.'),
    block: z.object(entrySchema.shape).nullable().describe('With the rule `manual_block`.'),
    feed: z.object({ id, name: z.string() }).nullable().describe('With the rule `feed`.'),
    expires_at: time.nullable(),
    exemption: z
      .enum(EXEMPTIONS)
      .exclude(['protected'])
      .nullable()
      .describe('What keeps it off the list, whatever the rules say.'),
    allowed_by: z
      .object({
        kind: z.enum(['entry', 'feed']),
        id,
        cidr: z.string(),
        name: z.string().describe("The entry's reason, or the feed's name."),
        expires_at: time.nullable(),
      })
      .nullable()
      .describe('With the exemption `allowlist`.'),
    protected_by: z
      .object(protectedAddressSchema.shape)
      .optional()
      .describe('Where protection keeps it off the list: the smallest protected address around it.'),
    thresholds: z
      .record(z.string(), z.number().nullable())
      .describe("The policy's threshold for each category in which it has a score; null if left out."),
    min_reporters: z.int(),
    max_listing_seconds: z
      .int()
      .optional()
      .describe("The policy's, where nothing else keeps the subject from being listed."),
    script: z
      .object({ threshold: z.number(), score: z.number().nullable() })
      .optional()
      .describe("Under a `script_threshold`: that, and the subject's stored script score, if it has one."),
  })
  .meta({ id: 'Verdict' });

export const ipDetailSchema = z
  .object({
    ip: z.string(),
    normalized_from: z.string().optional().describe('`ip` as it was given, if normalising changed it.'),
    subject: z.string().describe('What its reports count against: for an IPv6 address, its network.'),
    ...standing,
    reviewed_reputation: z
      .int()
      .nullable()
      .describe(
        'What a person set or confirmed, as far as it has recovered. No report lowers it, and only it can list.',
      ),
    scores: z.array(
      z.object({
        category: z.string(),
        score: z.number(),
        half_life_seconds: z.int(),
        reporters: z.int(),
        last_report_at: time,
        history: z
          .array(z.object({ at: time, score: z.number() }))
          .describe('The score just after each burst of reports, and now. In between, it decays.'),
      }),
    ),
    reporters: z.array(reporterShareSchema).describe('The 100 that reported the most.'),
    asn: z.int().nullable(),
    as_org: z.string().nullable().describe("The network's owner."),
    policies: z.array(verdictSchema),
    blocks: z.array(entrySchema).describe('The manual blocks in force around it, the smallest first.'),
    allowlist: z.array(entrySchema).describe('The allowlist entries in force around it, the smallest first.'),
    protected: z
      .array(protectedAddressSchema)
      .describe(
        'The protected addresses around it, the smallest first. There are none while protection is off.',
      ),
    reports: z.array(reportSchema).describe('The latest 20.'),
  })
  .meta({ id: 'IpDetail' });

export type FilterQuery = z.output<typeof filterQuery>;
export type SearchQuery = z.output<typeof searchQuery>;
export type IpSummary = z.output<typeof ipSummarySchema>;
export type IpDetail = z.output<typeof ipDetailSchema>;
export type PolicyVerdict = z.output<typeof verdictSchema>;
export type Review = z.output<typeof reviewSchema>;
