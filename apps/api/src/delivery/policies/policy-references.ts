import type { Db } from '../../platform/database/database.js';
import { validationFailed } from '../../platform/http/api-error.js';
import type { Policy } from './policy.schemas.js';

/** Turns overrides by slug into overrides by category id, or answers 400. */
export async function resolveThresholds(
  db: Db,
  thresholds: Policy['thresholds'],
): Promise<Map<number, number | null>> {
  const categories = await db.category.findMany({ select: { id: true, slug: true } });
  const idsBySlug = new Map(categories.map(({ id, slug }) => [slug, id]));
  return new Map(
    Object.entries(thresholds).map(([slug, threshold]) => {
      const id = idsBySlug.get(slug);
      if (id === undefined) throw validationFailed({ [`thresholds.${slug}`]: 'is not a known category' });
      return [id, threshold];
    }),
  );
}

/** Answers 400 unless a policy may choose all of these feeds. */
export async function requireFeeds(db: Db, ids: readonly number[]): Promise<void> {
  const feeds = await db.feed.findMany({
    where: { id: { in: [...ids] } },
    select: { id: true, target: true },
  });
  for (const id of ids) {
    const target = feeds.find((feed) => feed.id === id)?.target;
    if (target === 'blocklist') continue;
    const problem = target ? 'which extends the allowlist of every policy' : 'which does not exist';
    throw validationFailed({ feed_ids: `has feed ${id}, ${problem}` });
  }
}
