import { subtle } from 'node:crypto';
import { ListError, MAX_LIST_BYTES, parseListInWorker } from '@irdb/lists';
import { DownloadError } from '../../platform/download/download-error.js';
import { download, type Download } from '../../platform/download/download.js';
import type { Feed as FeedRow, Prisma } from '../../platform/generated/prisma/client.js';
import { copyProfile, profileOf } from './copy-profile.js';
import { judgeCopy } from './judge-copy.js';

export const TIMEOUT_MS = 120_000;

interface GoodFetch {
  /** The columns of the feed that it sets. */
  readonly columns: Prisma.FeedUpdateInput;
  /** Why the copy would have been held back, had it not been forced. */
  readonly overruled?: string | undefined;
}

export interface FailedFetch {
  readonly result: 'failed';
  readonly error: string;
  /** The file could be used, and a forced refresh would take it. */
  readonly isHeldBack?: boolean;
  /** The reply's `Retry-After` header. */
  readonly retryAfter?: string | undefined;
}

/** What a fetch came to. */
export type Fetched =
  | (GoodFetch & { readonly result: 'refreshed'; readonly keys: Uint8Array })
  | (GoodFetch & { readonly result: 'unchanged' })
  | FailedFetch;

export interface FetchOptions {
  /** Takes a copy that would be held back. */
  readonly force: boolean;
  readonly signal: AbortSignal;
}

/** Downloads, parses and judges a feed, and writes nothing. Any fault of the server or the file is a result. */
export async function fetchFeed(feed: FeedRow, options: FetchOptions): Promise<Fetched> {
  const { signal } = options;
  let reply: Download | undefined;
  try {
    reply = await download(new URL(feed.url), {
      maxBytes: MAX_LIST_BYTES,
      timeoutMs: TIMEOUT_MS,
      validators: { etag: feed.etag, lastModified: feed.lastModified },
      signal,
    });
    if (!reply.modified) return { result: 'unchanged', columns: {} };
    const fetched = await readCopy(feed, reply, options);
    return fetched.result === 'failed' ? { ...fetched, retryAfter: reply.retryAfter } : fetched;
  } catch (error) {
    signal.throwIfAborted();
    if (error instanceof DownloadError)
      return { result: 'failed', error: error.message, retryAfter: error.retryAfter };
    if (error instanceof ListError)
      return { result: 'failed', error: error.message, retryAfter: reply?.retryAfter };
    throw error;
  }
}

async function readCopy(
  feed: FeedRow,
  { body, validators }: Download,
  { force, signal }: FetchOptions,
): Promise<Fetched> {
  const list = await parseListInWorker(body, { purpose: feed.target, outermost: true, signal });
  const { keys, count: entries, skippedTotal } = list;
  // Prisma's JSON type takes no interface.
  const skipped = list.skipped.map(({ line, reason }) => ({ line, reason }));
  if (entries === 0) {
    const [first] = skipped;
    const example = first ? ` Line ${first.line}: ${first.reason}` : '';
    return { result: 'failed', error: `The file has no usable entry.${example}` };
  }

  const profile = await profileOf(list);
  const objection = judgeCopy(profile, copyProfile.nullable().parse(feed.copyProfile));
  if (objection !== undefined && !force)
    return { result: 'failed', error: `The new copy is held back. ${objection}`, isHeldBack: true };

  // Of the entries rather than the file, in which many feeds print the time.
  const copyHash = Buffer.from(await subtle.digest('SHA-256', keys)).toString('hex');
  const columns = { ...validators, copyHash, copyProfile: profile, entries, skipped, skippedTotal };
  return copyHash === feed.copyHash
    ? { result: 'unchanged', columns, overruled: objection }
    : { result: 'refreshed', columns, overruled: objection, keys };
}
