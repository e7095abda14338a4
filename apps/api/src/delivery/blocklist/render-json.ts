import { contains, formatPrefix, type Prefix, type PrefixList } from '@irdb/addresses';
import { lastCountedAt, listedUntil, longestRule, termsOf, type Evidence } from '@irdb/rules';
import { optionalTimestamp, timestamp } from '../../platform/time/timestamp.js';
import { FEED_TAG } from '../../state/read-model/feeds.js';
import type { Edition, PolicyList } from '../../state/read-model/policy-list.js';
import type { Snapshot } from '../../state/read-model/subject-store.js';
import { feedListing, summarize } from '../../state/read-model/verdict.js';
import type { ListEntry } from './blocklist.schemas.js';
import type { BodyPart } from './rendition.js';

const ENTRIES_PER_PART = 1000;

type Details = Omit<ListEntry, 'ip_or_cidr'>;

const FROM_FEED: Details = { reason: 'feed', categories: [], score: 0, expires_at: null };

/**
 * Renders the JSON form of a list. `shown` is either the edition's entries or their aggregate. Where the aggregate
 * merges several entries into one, that one takes the reason and the expiry of the entry that expires first. Only
 * `generated_at` depends on the clock, so the ETag changes only when the content does.
 */
export function* renderJson(
  source: { list: PolicyList; snapshot: Snapshot; edition: Edition; shown: PrefixList },
  now: number,
): Generator<BodyPart> {
  const { list, snapshot, shown } = source;
  const { entries, omitted, feeds } = source.edition;
  yield Buffer.from(`{"count":${shown.size},"omitted":${omitted},`);
  yield { volatile: Buffer.from(`"generated_at":"${timestamp(now)}",`) };
  yield Buffer.from(`"policy":${JSON.stringify(list.policy.name)},"entries":[`);

  let next = 0;
  const describeNext = (): Details => {
    const index = next++;
    const tag = entries.tagAt(index);
    if (tag >= FEED_TAG) return FROM_FEED;
    const details = describe(snapshot.evidenceAt(tag), list);
    const isFed = feeds.length > 0 && details.expires_at !== null && feedListing(entries.at(index), feeds);
    return isFed ? { ...details, reason: 'feed', expires_at: null } : details;
  };
  const detailsOf = (prefix: Prefix): Details => {
    let details = describeNext();
    while (shown !== entries && next < entries.size && contains(prefix, entries.at(next))) {
      details = merge(details, describeNext());
    }
    return details;
  };

  for (let start = 0; start < shown.size; start += ENTRIES_PER_PART) {
    const part: ListEntry[] = [];
    for (let index = start; index < Math.min(start + ENTRIES_PER_PART, shown.size); index++) {
      const prefix = shown.at(index);
      const { reason, categories, score, expires_at } = detailsOf(prefix);
      part.push({ ip_or_cidr: formatPrefix(prefix), reason, categories, score, expires_at });
    }
    yield Buffer.from((start > 0 ? ',' : '') + JSON.stringify(part).slice(1, -1));
  }
  yield Buffer.from(']}');
}

function describe(evidence: Evidence, { policy, definitions }: PolicyList): Details {
  const terms = termsOf(evidence, policy, definitions);
  const { score, categories } = summarize(evidence, definitions, lastCountedAt(evidence));
  return { reason: longestRule(terms), categories, score, expires_at: optionalTimestamp(listedUntil(terms)) };
}

function merge(a: Details, b: Details): Details {
  const first = b.expires_at !== null && (a.expires_at === null || b.expires_at < a.expires_at) ? b : a;
  const [worse, better] = b.score > a.score ? [b, a] : [a, b];
  return {
    ...first,
    score: worse.score,
    categories: [...new Set([...worse.categories, ...better.categories])],
  };
}
