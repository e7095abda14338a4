import { z } from 'zod';
import type { Feed as FeedRow } from '../../platform/generated/prisma/client.js';
import { description, flagParameter, id, name, time } from '../../platform/http/fields.js';
import { optionalTimestamp, timestamp } from '../../platform/time/timestamp.js';
import { retryAt } from './feed-timetable.js';
import { feedUrl, maskUrl } from './feed-url.js';

const PRESETS = {
  aws: { url: 'https://ip-ranges.amazonaws.com/ip-ranges.json', target: 'allowlist' },
} as const;

const target = z
  .enum(['blocklist', 'allowlist'])
  .describe(
    'Adds to the policies that choose the feed, or extends the allowlist of all. Fixed once created.',
  );

const intervalSeconds = z
  .int()
  .min(60)
  .max(30 * 86_400);

const changeable = {
  name,
  url: feedUrl.optional(),
  description: description.optional(),
  enabled: z.boolean().optional(),
  interval_seconds: intervalSeconds.optional().describe('Between refreshes; an hour unless given.'),
  target: target.optional(),
};

export const newFeedSchema = z
  .strictObject({
    ...changeable,
    preset: z.enum(['aws']).optional().describe('In place of `url` and `target`: allowlists all of AWS.'),
  })
  .transform(({ preset, url, ...fields }, context) => {
    const refuse = (field: string, message: string): never => {
      context.addIssue({ code: 'custom', path: [field], message });
      return z.NEVER;
    };
    if (!preset)
      return url === undefined ? refuse('url', 'is required, unless a preset is given') : { ...fields, url };
    if (url !== undefined) return refuse('url', 'must be left out with a preset');
    const given = PRESETS[preset];
    if ((fields.target ?? given.target) !== given.target)
      return refuse('target', `must be ${given.target} with this preset`);
    return { ...fields, ...given };
  })
  .meta({ id: 'NewFeed' });

export const feedPatchSchema = z.strictObject(changeable).partial().meta({ id: 'FeedPatch' });

export const refreshQuery = z.object({
  force: flagParameter.describe('Accepts the copy that this refresh fetches, even if it would be held back.'),
});

const skippedLines = z.array(z.object({ line: z.int(), reason: z.string() }));

export const feedSchema = z
  .object({
    id,
    name: z.string(),
    description: z.string(),
    url: z.string().describe('With `***` for its user, password and query values.'),
    target,
    enabled: z.boolean(),
    interval_seconds: intervalSeconds,
    status: z.enum(['pending', 'ok', 'failing', 'disabled']),
    entries: z.int().describe('In the last good copy, which stays in force while the feed is failing.'),
    skipped: skippedLines.describe('The first of the lines that were left out of that copy.'),
    skipped_total: z.int(),
    last_attempt_at: time.nullable(),
    last_success_at: time.nullable(),
    last_error: z.string().nullable(),
    held_back: z.boolean().describe('The last refresh fetched a doubtful copy, which `force` would accept.'),
    retry_at: time.nullable().describe('When a failing feed is fetched again.'),
    created_at: time,
  })
  .meta({ id: 'Feed' });

export type NewFeed = z.output<typeof newFeedSchema>;
export type FeedPatch = z.output<typeof feedPatchSchema>;
export type RefreshQuery = z.output<typeof refreshQuery>;
export type Feed = z.output<typeof feedSchema>;

export function presentFeed(row: FeedRow): Feed {
  return {
    id: row.id,
    name: row.name,
    description: row.description,
    url: maskUrl(row.url),
    target: row.target,
    enabled: row.enabled,
    interval_seconds: row.intervalSeconds,
    status: statusOf(row),
    entries: row.entries,
    skipped: skippedLines.parse(row.skipped),
    skipped_total: row.skippedTotal,
    last_attempt_at: optionalTimestamp(row.lastAttemptAt),
    last_success_at: optionalTimestamp(row.lastSuccessAt),
    last_error: row.lastError,
    held_back: row.heldBack,
    retry_at: optionalTimestamp(retryAt(row)),
    created_at: timestamp(row.createdAt),
  };
}

function statusOf({ enabled, lastError, lastAttemptAt }: FeedRow): Feed['status'] {
  if (!enabled) return 'disabled';
  if (lastError !== null) return 'failing';
  return lastAttemptAt ? 'ok' : 'pending';
}
