import { PrefixList } from '@irdb/addresses';
import type pg from 'pg';
import { Pacer } from '../../platform/time/pacer.js';

/**
 * Each entry of a list carries a number, its tag, which says where the entry comes from. A tag below `FEED_TAG` is a
 * subject's row in the store. Any other tag is `FEED_TAG` plus a feed's id.
 */
export const FEED_TAG = 2 ** 31;

export interface LoadedFeed {
  readonly id: number;
  readonly name: string;
  readonly target: 'blocklist' | 'allowlist';
  readonly copyId: string;
  readonly entries: PrefixList;
}

/** The enabled feeds that have a copy, by id. A copy is the stored content of a feed, as of one download. */
export type Feeds = ReadonlyMap<number, LoadedFeed>;

/**
 * Loads the feeds, reusing the copies that `known` already has. The connection must hold one database snapshot
 * throughout, or a copy that is replaced meanwhile would read as empty.
 */
export async function loadFeeds(connection: pg.ClientBase, known?: Feeds): Promise<Feeds> {
  const { rows } = await connection.query<Omit<LoadedFeed, 'entries'>>(
    'SELECT id, name, target, copy_id AS "copyId" FROM feeds WHERE enabled AND copy_id IS NOT NULL ORDER BY id',
  );
  const feeds = new Map<number, LoadedFeed>();
  for (const row of rows) {
    const before = known?.get(row.id);
    feeds.set(row.id, {
      ...row,
      entries: before?.copyId === row.copyId ? before.entries : await loadCopy(connection, row),
    });
  }
  return feeds;
}

async function loadCopy(
  connection: pg.ClientBase,
  { id, copyId }: Omit<LoadedFeed, 'entries'>,
): Promise<PrefixList> {
  const { rows } = await connection.query<{ keys: Buffer }>(
    'SELECT keys FROM feed_chunks WHERE copy_id = $1 ORDER BY position',
    [copyId],
  );
  const pacer = new Pacer();
  const parts: PrefixList[] = [];
  for (const { keys } of rows) {
    parts.push(PrefixList.fromKeys(keys, FEED_TAG + id));
    await pacer.breathe();
  }
  return PrefixList.concat(parts);
}

export function chosenBy(policy: { readonly feedIds: readonly number[] }, feeds: Feeds): LoadedFeed[] {
  return policy.feedIds.flatMap((id) => feeds.get(id) ?? []);
}
