/** When the job fetches a feed again. */
import type { Feed as FeedRow } from '../../platform/generated/prisma/client.js';

/** How long a failing feed waits, unless its interval is shorter or its server has asked for longer. */
const RETRY_SECONDS = 600;
/** The clocks of two replicas may differ by this much. */
const CLOCK_SKEW_MS = 60_000;

export function isDue(feed: FeedRow, now: number): boolean {
  const { enabled, lastAttemptAt } = feed;
  if (!enabled) return false;
  // An attempt in the future was made under a wrong clock, and says nothing about how long to wait.
  if (lastAttemptAt === null || lastAttemptAt.getTime() > now + CLOCK_SKEW_MS) return true;
  return now >= lastAttemptAt.getTime() + waitSeconds(feed) * 1000;
}

/** When a failing feed is tried again. Null for any other. */
export function retryAt(feed: FeedRow): Date | null {
  if (!feed.enabled || feed.lastError === null || feed.lastAttemptAt === null) return null;
  return new Date(feed.lastAttemptAt.getTime() + waitSeconds(feed) * 1000);
}

function waitSeconds({ lastError, intervalSeconds, retryAfterSeconds }: FeedRow): number {
  if (lastError === null) return intervalSeconds;
  return Math.max(Math.min(intervalSeconds, RETRY_SECONDS), retryAfterSeconds ?? 0);
}
