import { Injectable } from '@nestjs/common';
import { Database, type Db } from '../../platform/database/database.js';
import type { Feed as FeedRow, Prisma } from '../../platform/generated/prisma/client.js';
import { alreadyExists, conflict, found, validationFailed } from '../../platform/http/api-error.js';
import { paginate, type Page, type PageQuery } from '../../platform/http/pagination.js';
import type { Actor } from '../../platform/identity/actor.js';
import { Writer } from '../../state/writer/writer.js';
import { deleteCopy } from './copies.js';
import { NOT_FAILING } from './feed-refresher.js';
import { isMasked, maskUrl } from './feed-url.js';
import { presentFeed, type Feed, type FeedPatch, type NewFeed } from './feed.schemas.js';

@Injectable()
export class FeedService {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
  ) {}

  list(query: PageQuery): Promise<Page<Feed>> {
    const { feed } = this.database.prisma;
    return paginate(query, feed.count(), async (window) =>
      (await feed.findMany({ ...window, orderBy: { id: 'asc' } })).map(presentFeed),
    );
  }

  async get(id: number): Promise<Feed> {
    return presentFeed(await requireFeed(this.database.prisma, id));
  }

  create(actor: Actor, { interval_seconds: intervalSeconds, ...input }: NewFeed): Promise<Feed> {
    requireUnmasked(input.url);
    return this.writer.transact(actor, async (tx) => {
      await requireFreeName(tx.db, input.name);
      const row = await tx.db.feed.create({
        data: { ...input, intervalSeconds, createdAt: new Date(tx.now) },
      });
      tx.touch('feeds');
      await tx.audit({ action: 'feed.created', id: row.id, after: presentFeed(row) });
      return presentFeed(row);
    });
  }

  update(actor: Actor, id: number, patch: FeedPatch): Promise<Feed> {
    const { url, target, interval_seconds: intervalSeconds, ...fields } = patch;
    return this.writer.transact(actor, async (tx) => {
      const before = await requireFeed(tx.db, id);
      if (target !== undefined && target !== before.target)
        throw validationFailed({ target: "can't be changed; create another feed" });
      if (fields.name !== undefined && fields.name !== before.name) await requireFreeName(tx.db, fields.name);
      const data = { ...fields, intervalSeconds, ...urlChange(before, url) };
      const after = await tx.db.feed.update({ where: { id }, data });
      if (after.enabled !== before.enabled || after.name !== before.name) tx.touch('feeds');
      await tx.audit({ action: 'feed.updated', id, before: presentFeed(before), after: presentFeed(after) });
      return presentFeed(after);
    });
  }

  remove(actor: Actor, id: number): Promise<void> {
    return this.writer.transact(actor, async (tx) => {
      const before = await requireFeed(tx.db, id);
      const policies = await tx.db.policy.findMany({
        where: { feeds: { some: { feedId: id } } },
        select: { id: true, name: true },
        orderBy: { id: 'asc' },
      });
      if (policies.length > 0)
        throw conflict('feed_in_use', 'Take the feed out of these policies first.', { policies });
      await tx.db.feed.delete({ where: { id } });
      await deleteCopy(tx.db, before.copyId);
      tx.touch('feeds');
      await tx.audit({ action: 'feed.deleted', id, before: presentFeed(before) });
    });
  }
}

/** A new URL is due at once, and nothing that the old one said holds for it. The copy stays until then. */
function urlChange(feed: FeedRow, url: string | undefined): Prisma.FeedUpdateInput {
  // A form sends back what it was shown.
  if (url === undefined || url === feed.url || url === maskUrl(feed.url)) return {};
  requireUnmasked(url);
  return { url, etag: null, lastModified: null, lastAttemptAt: null, ...NOT_FAILING };
}

function requireUnmasked(url: string): void {
  if (isMasked(url)) throw validationFailed({ url: 'has *** in place of a hidden part; give the whole URL' });
}

async function requireFeed(db: Db, id: number): Promise<FeedRow> {
  return found(await db.feed.findUnique({ where: { id } }));
}

async function requireFreeName(db: Db, name: string): Promise<void> {
  if (await db.feed.count({ where: { name } })) throw alreadyExists('name', 'Another feed has this name.');
}
