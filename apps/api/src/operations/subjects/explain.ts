import { formatPrefix, untranslated, type Prefix } from '@irdb/addresses';
import { listedUntil, scoreTerm, termsOf, thresholdOf } from '@irdb/rules';
import type { Entry } from '../../intake/manual-lists/entry.schemas.js';
import type { ProtectedAddress } from '../../intake/protected-addresses/protected-address.schemas.js';
import { optionalTimestamp } from '../../platform/time/timestamp.js';
import type { NamedPolicy } from '../../state/read-model/definitions.js';
import type { MemoryIndex } from '../../state/read-model/memory-index.js';
import type { StoredEvidence } from '../../state/read-model/subject-store.js';
import type { PolicyVerdict } from './ip.schemas.js';

/** What is known around an address, besides the index. Entries are in force, the smallest first. */
export interface Circumstances {
  readonly evidence: StoredEvidence;
  readonly blocks: readonly Entry[];
  readonly allowlist: readonly Entry[];
  readonly protections: readonly ProtectedAddress[];
  readonly now: number;
}

/** One policy's verdict, with the very rule, block, feed, allowlist entry or protected address that is behind it. */
export function explain(
  index: MemoryIndex,
  policy: NamedPolicy,
  prefix: Prefix,
  circumstances: Circumstances,
): PolicyVerdict {
  const { evidence, blocks, protections, now } = circumstances;
  const { definitions } = index;
  const { listed, listing, exemption } = index.verdict(policy.id, prefix, now);
  const via = listing ? formatPrefix(listing.prefix) : null;
  const decisive =
    listing?.rule === 'score'
      ? index.store
          .evidenceOf(listing.prefix)
          .scores.find((score) => scoreTerm(score, policy, definitions) === listing.until)
      : undefined;
  const scriptScore = evidence.script && now < evidence.script.until ? evidence.script.score : null;
  const thresholds = evidence.scores.flatMap(({ categoryId }) => {
    const category = definitions.categories.get(categoryId);
    return category ? [[category.slug, thresholdOf(policy, categoryId)] as const] : [];
  });
  const isCapped =
    !listing && now < listedUntil(termsOf(evidence, { ...policy, maxListingSeconds: null }, definitions));
  return {
    policy_id: policy.id,
    policy: policy.name,
    listed,
    rule: listing?.rule ?? null,
    via,
    category: (decisive && definitions.categories.get(decisive.categoryId)?.slug) ?? null,
    block: (listing?.rule === 'manual_block' && blocks.find(({ cidr }) => cidr === via)) || null,
    feed: listing?.feed ? { id: listing.feed.id, name: listing.feed.name } : null,
    expires_at: optionalTimestamp(listing?.until),
    exemption: exemption === 'protected' ? 'allowlist' : (exemption ?? null),
    allowed_by: exemption === 'allowlist' ? allowedBy(index, prefix, circumstances) : null,
    ...(exemption === 'protected' && { protected_by: protections[0] }),
    thresholds: Object.fromEntries(thresholds),
    min_reporters: policy.minReporters,
    ...(isCapped && { max_listing_seconds: policy.maxListingSeconds ?? undefined }),
    ...(typeof policy.scriptThreshold === 'number' && {
      script: { threshold: policy.scriptThreshold, score: scriptScore },
    }),
  };
}

/** Null for a network that only several entries cover between them. */
function allowedBy(
  index: MemoryIndex,
  prefix: Prefix,
  { allowlist: [entry] }: Circumstances,
): PolicyVerdict['allowed_by'] {
  if (entry)
    return {
      kind: 'entry',
      id: entry.id,
      cidr: entry.cidr,
      name: entry.reason,
      expires_at: entry.expires_at,
    };
  for (const { id, name, target, entries } of index.feeds.values()) {
    const at =
      target === 'allowlist' ? Math.max(entries.indexOf(prefix), entries.indexOf(untranslated(prefix))) : -1;
    if (at >= 0) return { kind: 'feed', id, cidr: formatPrefix(entries.at(at)), name, expires_at: null };
  }
  return null;
}
