import { formatPrefix, untranslated, type Prefix } from '@irdb/addresses';
import { CLEAN, reputationAt } from '@irdb/rules';
import { Injectable } from '@nestjs/common';
import { Clock } from '../../platform/time/clock.js';
import { optionalTimestamp } from '../../platform/time/timestamp.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import type { Edition, PolicyList } from '../../state/read-model/policy-list.js';
import { summarize } from '../../state/read-model/verdict.js';
import type { Check } from './blocklist.schemas.js';
import { Freshness, type Origin } from './freshness.js';

@Injectable()
export class Checker {
  private readonly editions = new WeakMap<PolicyList, { origin: Origin; edition: Edition }>();

  constructor(
    private readonly index: MemoryIndex,
    private readonly freshness: Freshness,
    private readonly clock: Clock,
  ) {}

  /**
   * What a policy says of one address. Several subjects can contain the address. The score is that of the smallest such
   * subject whose score hasn't faded away, and the reputation that of the smallest whose reputation isn't clean. So the
   * answer is the same whether or not a spent subject has been pruned yet.
   */
  check(policyId: number, address: Prefix): Check {
    const { definitions, store } = this.index;
    const now = this.clock.now();
    const host = untranslated(address);
    const around = store.around(host);
    const edition = (): Edition => this.recentEdition(policyId);
    const known = { around: host === address ? around : undefined, edition };
    const { listed, listing, exemption } = this.index.verdict(policyId, address, now, known);
    const scored = around
      .map(({ evidence }) => summarize(evidence, definitions, now))
      .find(({ score }) => score > 0);
    const rated = around
      .map(({ evidence }) => reputationAt(evidence.reputation, definitions.recovery, now))
      .find(({ value }) => value < CLEAN);
    return {
      ip: formatPrefix(address),
      listed,
      reason: exemption ?? listing?.rule ?? null,
      score: scored?.score ?? 0,
      reputation: rated?.value ?? CLEAN,
      categories: scored?.categories ?? [],
      expires_at: listed ? optionalTimestamp(listing?.until) : null,
    };
  }

  /**
   * An edition of the policy's list that is fresh enough for a check. Under `max_entries`, a check has to know whether
   * the address has a place in the list. Building the list for each check would be too slow, so the edition may lag as
   * much as `Freshness` lets a pull lag.
   */
  recentEdition(policyId: number): Edition {
    const list = this.index.list(policyId);
    const origin = this.freshness.originOf(list, 'entries');
    const known = this.editions.get(list);
    if (
      known &&
      this.freshness.suffices(known.origin, origin, known.edition.chunks.size + known.edition.omitted)
    ) {
      return known.edition;
    }
    const edition = list.edition(origin.at);
    this.editions.set(list, { origin, edition });
    return edition;
  }
}
