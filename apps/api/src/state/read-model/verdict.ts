import { SPECIAL_USE, type Prefix, type PrefixList } from '@irdb/addresses';
import {
  listedUntil,
  longestRule,
  MIN_THRESHOLD,
  scoreAt,
  termsOf,
  type Evidence,
  type Rule,
} from '@irdb/rules';
import type { NamedPolicy, Definitions } from './definitions.js';
import type { LoadedFeed } from './feeds.js';
import type { Edition } from './policy-list.js';
import type { Subject } from './subject-store.js';

export const EXEMPTIONS = ['allowlist', 'special_use', 'protected', 'max_entries'] as const;

/**
 * Why a policy would list an address: the rule or the feed, the prefix that it applies to (the address itself or a
 * network around it), and until when.
 */
export interface Listing {
  readonly rule: Rule | 'feed';
  readonly feed?: LoadedFeed;
  readonly prefix: Prefix;
  readonly until: number;
}

/**
 * What a policy says of an address. The address is listed if it has a listing and no exemption keeps it off the list.
 */
export interface Verdict {
  readonly listed: boolean;
  /**
   * The listing that lasts longest, even where an exemption overrides it. For a protected address with a manual block,
   * it is that block, since nothing else keeps the address listed.
   */
  readonly listing: Listing | undefined;
  readonly exemption: (typeof EXEMPTIONS)[number] | undefined;
}

interface Context {
  readonly policy: NamedPolicy;
  readonly definitions: Definitions;
  readonly feeds: readonly LoadedFeed[];
  readonly allowed: PrefixList;
  readonly protected: PrefixList;
  /** Called only if the policy has `max_entries`, since a place in the list then depends on all other subjects. */
  readonly edition: () => Edition;
  readonly now: number;
}

/**
 * Gives the policy's verdict on `prefix`, from the subjects that contain it. The verdict must agree with the list that
 * `PolicyList` builds.
 */
export function judge(prefix: Prefix, around: readonly Subject[], context: Context): Verdict {
  const { policy, definitions, now } = context;
  let listing: Listing | undefined;
  for (const subject of around) {
    const terms = termsOf(subject.evidence, policy, definitions);
    const until = listedUntil(terms);
    if (until > (listing?.until ?? now))
      listing = { rule: longestRule(terms), prefix: subject.prefix, until };
  }
  if (listing?.until !== Infinity) listing = feedListing(prefix, context.feeds) ?? listing;

  const isProtected = context.protected.covers(prefix);
  const block = isProtected ? longestBlock(around, now) : undefined;
  listing = block ?? listing;

  let exemption: Verdict['exemption'];
  if (context.allowed.covers(prefix)) exemption = 'allowlist';
  else if (!policy.includePrivate && SPECIAL_USE.covers(prefix)) exemption = 'special_use';
  else if (isProtected && !block) exemption = 'protected';
  else if (listing && policy.maxEntries !== null && !context.edition().chunks.overlaps(prefix))
    exemption = 'max_entries';
  return { listed: listing !== undefined && exemption === undefined, listing, exemption };
}

function longestBlock(around: readonly Subject[], now: number): Listing | undefined {
  let block: Listing | undefined;
  for (const { prefix, evidence } of around) {
    const until = evidence.blockedUntil ?? 0;
    if (until > (block?.until ?? now)) block = { rule: 'manual_block', prefix, until };
  }
  return block;
}

/** Nobody can foresee when a feed will drop an address, so a listing by a feed has no end. */
export function feedListing(prefix: Prefix, feeds: readonly LoadedFeed[]): Listing | undefined {
  for (const feed of feeds) {
    const index = feed.entries.indexOf(prefix);
    if (index >= 0) return { rule: 'feed', feed, prefix: feed.entries.at(index), until: Infinity };
  }
  return undefined;
}

/**
 * A subject's highest score at `now`, and its categories, the worst first. A category is left out once its score has
 * faded below `MIN_THRESHOLD`.
 */
export function summarize(
  evidence: Evidence | undefined,
  definitions: Definitions,
  now: number,
): { score: number; categories: string[] } {
  const scores: { slug: string; score: number }[] = [];
  for (const each of evidence?.scores ?? []) {
    const category = definitions.categories.get(each.categoryId);
    const score = category ? scoreAt(each, category, now) : 0;
    if (category && score >= MIN_THRESHOLD) scores.push({ slug: category.slug, score });
  }
  scores.sort((a, b) => b.score - a.score || (a.slug < b.slug ? -1 : 1));
  return { score: roundScore(scores[0]?.score ?? 0), categories: scores.map((each) => each.slug) };
}

export function roundScore(score: number): number {
  return Math.round(score * 1e6) / 1e6;
}
