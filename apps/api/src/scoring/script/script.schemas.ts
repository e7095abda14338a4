import { z } from 'zod';
import { address, time } from '../../platform/http/fields.js';
import { timestamp } from '../../platform/time/timestamp.js';
import type { Script } from '../../state/read-model/script.js';

const MAX_SOURCE_BYTES = 64 * 1024;
const MAX_WINDOW_SECONDS = 365 * 86_400;

const source = z
  .string()
  .refine((text) => Buffer.byteLength(text) <= MAX_SOURCE_BYTES, 'must be at most 64 KiB')
  .describe('JavaScript that defines `score(ip, events)`. At most 64 KiB.')
  .meta({ example: 'function score(ip, events) { return events.length; }' });

const windowSeconds = z.int().min(1).max(MAX_WINDOW_SECONDS);

export const newScriptSchema = z
  .strictObject({
    source,
    window_seconds: windowSeconds.optional().describe('How far back `events` go; as before unless given.'),
  })
  .meta({ id: 'NewScoringScript' });

export const scriptSchema = z
  .object({
    version: z.int().describe('0 for the default script; each save takes the next number.'),
    source,
    window_seconds: windowSeconds.describe('How far back `events` go.'),
    is_default: z.boolean(),
    updated_at: time.nullable(),
  })
  .meta({ id: 'ScoringScript' });

export const newTrialSchema = z
  .strictObject({ ip: address, ...newScriptSchema.shape })
  .meta({ id: 'NewScriptTrial' });

const eventSchema = z
  .object({
    category: z.string(),
    count: z.int(),
    reporter: z.string().nullable().describe('Null for a deleted one, or for several that were merged.'),
    age_seconds: z.int().describe('The mean age of what it counts.'),
  })
  .meta({ id: 'ScriptEvent' });

const resultSchema = z
  .object({
    score: z.number().nullable().describe('Null if the script failed.'),
    error: z.object({ message: z.string(), line: z.int().nullable() }).nullable(),
  })
  .meta({ id: 'ScriptResult' });

export const trialSchema = z
  .object({
    ip: z.string(),
    events: z.array(eventSchema).describe('What the draft was given, the newest first.'),
    current: resultSchema,
    draft: resultSchema,
  })
  .meta({ id: 'ScriptTrial' });

export const scoreSchema = z.object({ ip: z.string(), score: z.number() }).meta({ id: 'ScriptScore' });

export type NewScript = z.output<typeof newScriptSchema>;
export type ScoringScript = z.output<typeof scriptSchema>;
export type NewTrial = z.output<typeof newTrialSchema>;
export type ScriptEvent = z.output<typeof eventSchema>;
export type TrialResult = z.output<typeof resultSchema>;
export type Trial = z.output<typeof trialSchema>;
export type Score = z.output<typeof scoreSchema>;

export function presentScript(script: Script): ScoringScript {
  return {
    version: script.version,
    source: script.source,
    window_seconds: script.windowSeconds,
    is_default: script.savedAt === null,
    updated_at: script.savedAt && timestamp(script.savedAt),
  };
}
