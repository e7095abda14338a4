import { formatPrefix, type PrefixList } from '@irdb/addresses';
import { DEFAULT_POLICY } from '@irdb/rules';
import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { found } from '../../platform/http/api-error.js';
import { Clock } from '../../platform/time/clock.js';
import { listsByScript } from '../../scoring/script-listing/usage.js';
import type { NamedPolicy } from '../../state/read-model/definitions.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { PolicyList, type Edition } from '../../state/read-model/policy-list.js';
import { requireFeeds, resolveThresholds } from './policy-references.js';
import type { PolicyPatch, Preview } from './policy.schemas.js';

const SAMPLES = 20;

/** What a policy has before any of its fields are given. */
const BLANK: NamedPolicy = {
  ...DEFAULT_POLICY,
  id: 0,
  name: '',
  includePrivate: false,
  maxEntries: null,
  feedIds: [],
};

/** Builds the list that a policy would give, with the code that builds the real ones, and saves nothing. */
@Injectable()
export class PreviewService {
  constructor(
    private readonly database: Database,
    private readonly index: MemoryIndex,
    private readonly clock: Clock,
  ) {}

  /** With no `id`, the fields are those of a new policy, which is compared with an empty list. */
  async preview(id: number | undefined, fields: PolicyPatch): Promise<Preview> {
    const { prisma } = this.database;
    const thresholds = fields.thresholds && (await resolveThresholds(prisma, fields.thresholds));
    if (fields.feed_ids) await requireFeeds(prisma, fields.feed_ids);

    const base = id === undefined ? BLANK : found(this.index.definitions.policies.get(id));
    const draft: NamedPolicy = {
      ...base,
      threshold: fields.threshold ?? base.threshold,
      thresholds: thresholds ?? base.thresholds,
      minReporters: fields.min_reporters ?? base.minReporters,
      maxReputation: fields.max_reputation ?? base.maxReputation,
      scriptThreshold: fields.script_threshold === undefined ? base.scriptThreshold : fields.script_threshold,
      includePrivate: fields.include_private ?? base.includePrivate,
      maxEntries: fields.max_entries === undefined ? base.maxEntries : fields.max_entries,
      maxListingSeconds:
        fields.max_listing_seconds === undefined ? base.maxListingSeconds : fields.max_listing_seconds,
      feedIds: fields.feed_ids ?? base.feedIds,
    };
    const now = this.clock.now();
    const before = id === undefined ? undefined : this.index.list(id).edition(now).entries;
    const isPending = typeof draft.scriptThreshold === 'number' && !listsByScript(this.index.definitions);
    return {
      ...compare(before, new PolicyList(draft, this.index).edition(now)),
      ...(isPending && { script_pending: true }),
    };
  }
}

function compare(before: PrefixList | undefined, { entries, omitted }: Edition): Preview {
  const added = before ? entries.difference(before) : entries;
  const removed = before?.difference(entries);
  return {
    entries_before: before?.size ?? 0,
    entries: entries.size,
    omitted,
    added: added.size,
    removed: removed?.size ?? 0,
    added_samples: samplesOf(added),
    removed_samples: removed ? samplesOf(removed) : [],
  };
}

/** Spread over the list, whose first entries would all be neighbours. */
function samplesOf(list: PrefixList): string[] {
  const length = Math.min(SAMPLES, list.size);
  return Array.from({ length }, (_, at) => formatPrefix(list.at(Math.floor((at * list.size) / length))));
}
