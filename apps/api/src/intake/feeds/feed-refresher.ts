import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { retryAfterSeconds } from '../../platform/download/retry-after.js';
import type { Feed as FeedRow, Prisma } from '../../platform/generated/prisma/client.js';
import { found, unavailable } from '../../platform/http/api-error.js';
import { SYSTEM, type Actor } from '../../platform/identity/actor.js';
import type { Worker } from '../../platform/lifecycle/worker.js';
import { Log } from '../../platform/logging/log.js';
import { Clock } from '../../platform/time/clock.js';
import type { Transaction } from '../../state/writer/transaction.js';
import { Writer } from '../../state/writer/writer.js';
import { deleteCopy, insertCopy } from './copies.js';
import { isDue } from './feed-timetable.js';
import { presentFeed, type Feed } from './feed.schemas.js';
import { fetchFeed, TIMEOUT_MS, type FailedFetch, type Fetched, type FetchOptions } from './fetch-feed.js';

export const NOT_FAILING = { lastError: null, heldBack: false, retryAfterSeconds: null } as const;

type Tally = Record<Fetched['result'], number>;

interface Attempt {
  /** The feed as it was when the attempt began. */
  readonly feed: FeedRow;
  readonly startedAt: Date;
  readonly fetched: Fetched;
}

/** Replaces feeds' copies, each in one commit. Whatever fails, the last good copy stays. */
@Injectable()
export class FeedRefresher implements Worker {
  private readonly stopping = new AbortController();

  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  drain(): void {
    this.stopping.abort(unavailable('The server is shutting down.'));
  }

  /** Refreshes one feed on request, due or not, enabled or not. A failed fetch shows in the feed's status. */
  async refresh(actor: Actor, id: number, force: boolean): Promise<Feed> {
    const feed = found(await this.database.prisma.feed.findUnique({ where: { id } }));
    const { after } = await this.attempt(actor, feed, { force, signal: this.stopping.signal });
    return presentFeed(found(after));
  }

  /** One feed at a time, which bounds the memory. One that fails doesn't stop the others. */
  async refreshDue(signal: AbortSignal): Promise<Tally> {
    const { feed: feeds } = this.database.prisma;
    const tally = { refreshed: 0, unchanged: 0, failed: 0 };
    for (const { id } of await feeds.findMany({ select: { id: true }, orderBy: { id: 'asc' } })) {
      signal.throwIfAborted();
      // Read late: the feeds before it may have taken minutes.
      const feed = await feeds.findUnique({ where: { id } });
      if (feed && isDue(feed, this.clock.now()))
        tally[(await this.attempt(SYSTEM, feed, { force: false, signal })).result]++;
    }
    return tally;
  }

  /** `after` is null if the feed was deleted meanwhile. */
  private async attempt(
    actor: Actor,
    feed: FeedRow,
    { force, signal }: FetchOptions,
  ): Promise<{ result: Fetched['result']; after: FeedRow | null }> {
    const startedAt = new Date(this.clock.now());
    const fetched = await fetchFeed(feed, { force, signal }).catch((error: unknown): Fetched => {
      signal.throwIfAborted();
      this.log.error({ err: error, feed: feed.name }, 'a feed could not be read');
      return { result: 'failed', error: "The file could not be read; the server's log has the cause." };
    });
    if (fetched.result === 'failed')
      this.log.warn({ feed: feed.name, cause: fetched.error }, 'a feed is failing');

    const attempt = { feed, startedAt, fetched };
    return this.writer.transactAfter(
      actor,
      async (db) => (fetched.result === 'refreshed' ? insertCopy(db, fetched.keys) : null),
      async (tx, copyId) => {
        const before = await tx.db.feed.findUnique({ where: { id: feed.id } });
        const counts = before !== null && !isOvertaken(attempt, before);
        const after = counts ? await record(tx, attempt, copyId) : before;
        if (copyId !== null) await deleteCopy(tx.db, counts ? before.copyId : copyId);
        const overruled = counts && fetched.result !== 'failed' ? fetched.overruled : undefined;
        // The timetable's refreshes are in the job history; here they would bury what people did.
        if (before && after && actor !== SYSTEM)
          await tx.audit({
            action: 'feed.refreshed',
            id: feed.id,
            before: summary(before),
            after: { ...summary(after), ...(force && { forced: true, overruled }) },
          });
        return { result: counts ? fetched.result : 'unchanged', after };
      },
    );
  }
}

/** Whether the URL has changed since the attempt began, or a refresh that began no earlier has finished. */
function isOvertaken({ feed, startedAt, fetched }: Attempt, current: FeedRow): boolean {
  if (current.url !== feed.url) return true;
  const wasReplaced = current.copyId !== feed.copyId;
  // "Unchanged" and "held back" both compare the file with a copy that is gone.
  if (wasReplaced && (fetched.result === 'failed' ? fetched.isHeldBack : fetched.result === 'unchanged'))
    return true;
  // Times are compared only if another has finished, so that a clock that was set back blocks nothing.
  const anotherFinished = wasReplaced || current.lastAttemptAt?.getTime() !== feed.lastAttemptAt?.getTime();
  return anotherFinished && current.lastAttemptAt !== null && current.lastAttemptAt >= startedAt;
}

function record(
  tx: Transaction,
  { feed, startedAt, fetched }: Attempt,
  copyId: string | null,
): Promise<FeedRow> {
  if (copyId !== null) tx.touch('feeds');
  const outcome =
    fetched.result === 'failed'
      ? failing(fetched, startedAt, tx.now)
      : {
          ...fetched.columns,
          copyId: copyId ?? feed.copyId,
          ...NOT_FAILING,
          lastSuccessAt: new Date(tx.now),
        };
  return tx.db.feed.update({ where: { id: feed.id }, data: { ...outcome, lastAttemptAt: startedAt } });
}

function failing(
  { error, isHeldBack = false, retryAfter }: FailedFetch,
  startedAt: Date,
  now: number,
): Prisma.FeedUpdateInput {
  const asked = retryAfterSeconds(retryAfter, now);
  // Bounded, since the clock may have jumped meanwhile.
  const tookMs = Math.min(Math.max(now - startedAt.getTime(), 0), TIMEOUT_MS);
  return {
    lastError: error,
    heldBack: isHeldBack,
    // The server counts from its reply, and the column from the start of the attempt.
    retryAfterSeconds: asked === null ? null : asked + Math.ceil(tookMs / 1000),
    // Only a whole file can end the doubt, so the next request must leave the server no way to answer 304.
    ...(isHeldBack && { etag: null, lastModified: null }),
  };
}

/** Without the skipped lines, which would add up to a thousand to each side of every audit row. */
function summary(row: FeedRow): Partial<Feed> {
  return { ...presentFeed(row), skipped: undefined };
}
