import { DEFAULT_RECOVERY, type Category, type Model, type Policy, type Recovery } from '@irdb/rules';
import type { Db } from '../../platform/database/database.js';
import { loadScript, type Script } from './script.js';

export interface NamedCategory extends Category {
  readonly id: number;
  readonly slug: string;
}

export interface NamedPolicy extends Policy {
  readonly id: number;
  readonly name: string;
  readonly includePrivate: boolean;
  readonly maxEntries: number | null;
  readonly feedIds: readonly number[];
}

/** What admins have defined, and what evidence is judged by: categories, policies, the script and the recovery rate. */
export interface Definitions extends Model<NamedCategory> {
  /** The same categories as in `categories`, by slug, in the order in which they were created. */
  readonly bySlug: ReadonlyMap<string, NamedCategory>;
  readonly policies: ReadonlyMap<number, NamedPolicy>;
  readonly script: Script;
  /** Every value that `IPV6_PREFIX` has had, the longest first. */
  readonly ipv6Prefixes: readonly number[];
}

export async function loadRecovery(db: Db): Promise<Recovery> {
  const rate = (await db.recovery.findFirst({ omit: { id: true } })) ?? DEFAULT_RECOVERY;
  const past = await db.pastRecovery.findMany({ omit: { id: true }, orderBy: { id: 'asc' } });
  return { ...rate, past: past.map((each) => ({ ...each, until: each.until.getTime() })) };
}

export async function loadDefinitions(db: Db): Promise<Definitions> {
  const categories = await db.category.findMany({ orderBy: { id: 'asc' } });
  const policies = await db.policy.findMany({
    include: { thresholds: true, feeds: { orderBy: { feedId: 'asc' } } },
    orderBy: { id: 'asc' },
  });
  const ipv6Prefixes = await db.ipv6Prefix.findMany({ orderBy: { length: 'desc' } });
  return {
    ipv6Prefixes: ipv6Prefixes.map(({ length }) => length),
    recovery: await loadRecovery(db),
    script: await loadScript(db),
    categories: new Map(categories.map((category) => [category.id, category])),
    bySlug: new Map(categories.map((category) => [category.slug, category])),
    policies: new Map(
      policies.map((policy) => [
        policy.id,
        {
          ...policy,
          feedIds: policy.feeds.map((each) => each.feedId),
          thresholds: new Map(policy.thresholds.map((each) => [each.categoryId, each.threshold])),
        },
      ]),
    ),
  };
}
