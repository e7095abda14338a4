/**
 * A heartbeat is never refused for what it holds: a host that is refused looks silent, and learns no new mode. What is
 * too long or too large is cut, and what is of another type than expected counts as left out.
 */
import { z } from 'zod';
import { hostMode } from '../../access/hosts/host.schemas.js';
import { cleaning } from '../../platform/http/validation.pipe.js';

export const MAX_COUNT = 1e12;
const MAX_LOGS = 50;
const MAX_PROBLEMS = 10;

const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

function text(length: number): z.ZodType<string | null | undefined> {
  const cut = (value: unknown): string | null => (typeof value === 'string' ? cutText(value, length) : null);
  return z.preprocess(cut, z.string().max(length).nullable()).optional();
}

function cutText(value: string, length: number): string {
  const kept = value.length > length ? `${value.slice(0, length - 1)}…` : value;
  return kept.toWellFormed().replace(UNPRINTABLE, ' ');
}

const count = z
  .preprocess(
    (value) => (typeof value === 'number' ? Math.min(Math.max(Math.floor(value), 0), MAX_COUNT) : null),
    z.int().min(0).max(MAX_COUNT).nullable(),
  )
  .optional();

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** Where there are too many, those with a problem stay, so that the cut hides none. */
function cutLogs(value: unknown): unknown[] {
  const logs = listOf(value).filter(isObject);
  if (logs.length <= MAX_LOGS) return logs;
  return [...logs.filter((log) => log.problem), ...logs.filter((log) => !log.problem)].slice(0, MAX_LOGS);
}

function cutProblems(value: unknown): string[] {
  const problems = listOf(value).filter((problem) => typeof problem === 'string');
  return problems.slice(0, MAX_PROBLEMS).map((problem) => cutText(problem, 300));
}

const log = z.object({ name: text(200), parsed: count, unparsed: count, problem: text(300) });

const fields = z.object({
  version: text(64),
  run: text(64).describe('A random id of this start of the agent. All totals are those of this run.'),
  mode: z
    .preprocess((value) => hostMode.safeParse(value).data ?? null, hostMode.nullable())
    .optional()
    .describe('The one in force in the kernel.'),
  firewall: text(64),
  etag: text(128).describe('Of the list that the kernel holds; null if it holds none, or a damaged one.'),
  entries: count,
  detections: count,
  dropped: count,
  observed: count,
  local_bans: count,
  unsent_reports: count,
  logs: z.preprocess(cutLogs, z.array(log).max(MAX_LOGS)).optional(),
  problems: z.preprocess(cutProblems, z.array(z.string().max(300)).max(MAX_PROBLEMS)).optional(),
});

export const heartbeatSchema = cleaning(
  z.preprocess((body) => (isObject(body) ? body : {}), fields).meta({ id: 'Heartbeat' }),
);

export const heartbeatReplySchema = z
  .object({
    mode: hostMode,
    heartbeat_seconds: z.int().describe('When to send the next one.'),
    allowlist_etag: z.string().describe('The `etag` that `GET /api/v1/hosts/allowlist` gives now.'),
  })
  .meta({ id: 'HeartbeatReply' });

export type Heartbeat = z.output<typeof heartbeatSchema>;
export type HeartbeatReply = z.output<typeof heartbeatReplySchema>;
