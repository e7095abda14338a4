import { formatPrefix, type Difference } from '@irdb/addresses';
import { Injectable } from '@nestjs/common';
import { ApiError } from '../../platform/http/api-error.js';
import { Clock } from '../../platform/time/clock.js';
import { PLAIN_TEXT, type ListChanges } from './blocklist.schemas.js';
import { ListCache } from './list-cache.js';
import { strongEtag } from './pull-headers.js';
import type { ChangesBody } from './send-changes.js';
import { sizeOf, type Head } from './trail.js';
import { Trails } from './trails.js';

/** A difference of up to this many entries is sent however short the list is. A larger one may not outgrow the list. */
const ALWAYS_SENT = 1000;
/** For how many ETags the reply is kept. Consumers that keep up all ask for the same one or two. */
const KEPT_REPLIES = 16;

/** Says how the text list that a consumer holds stands to its policy's current one. */
@Injectable()
export class ListHistory {
  /** By the head that they lead to and the ETag that they start from. A string is the cause of a 410. */
  private readonly replies = new WeakMap<Head, Map<string, ChangesBody | string>>();

  constructor(
    private readonly lists: ListCache,
    private readonly trails: Trails,
    private readonly clock: Clock,
  ) {}

  /**
   * For how many ms the policy's text list has no longer been the one with this ETag: 0 if it still is, and Infinity if
   * this process doesn't know the ETag. A change counts from when the list was first asked for after it.
   */
  async lagOf(policyId: number, etag: string): Promise<number> {
    await this.lists.get(policyId, PLAIN_TEXT, 'briefly');
    const [trail, held] = [this.trails.of(policyId), strongEtag(etag)];
    if (trail.head?.etag === held) return 0;
    return Math.max(1, this.clock.now() - (trail.endOf(held) ?? -Infinity));
  }

  /**
   * The way from an ETag to the text list as it was last rendered, so get that list first. Undefined if they are the
   * same. Throws a 410 if the consumer has to pull the whole list.
   */
  changesSince(policyId: number, since: string): ChangesBody | undefined {
    const trail = this.trails.of(policyId);
    const { head } = trail;
    if (head?.etag === since) return undefined;
    // Unknown ETags are kept out of the replies, where they would take the places of the others.
    if (!head || trail.endOf(since) === undefined) throw gone('The ETag is unknown here, or too old.');

    let replies = this.replies.get(head);
    if (!replies) this.replies.set(head, (replies = new Map<string, ChangesBody | string>()));
    const reply = replies.get(since) ?? replyOf(trail.differenceSince(since), head);
    replies.delete(since);
    replies.set(since, reply);
    if (replies.size > KEPT_REPLIES) replies.delete(replies.keys().next().value as string);
    if (typeof reply === 'string') throw gone(reply);
    return reply;
  }
}

function replyOf(difference: Difference | undefined, { etag, entries }: Head): ChangesBody | string {
  if (!difference || sizeOf(difference) > Math.max(ALWAYS_SENT, entries.size))
    return 'Too much has changed since that ETag.';
  const changes: ListChanges = {
    etag,
    added: Array.from(difference.added, (entry) => formatPrefix(entry)),
    removed: Array.from(difference.removed, (entry) => formatPrefix(entry)),
  };
  return { json: Buffer.from(JSON.stringify(changes)) };
}

function gone(cause: string): ApiError {
  return new ApiError(410, { error: 'gone', message: `${cause} Pull the whole list.` });
}
