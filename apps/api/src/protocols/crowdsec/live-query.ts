import {
  ChunkedList,
  comparePrefixes,
  contains,
  isAddress,
  parsePrefix,
  PrefixList,
  type Prefix,
} from '@irdb/addresses';
import { Injectable } from '@nestjs/common';
import { Clock } from '../../platform/time/clock.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import type { PatchedList } from '../../state/read-model/patched-list.js';
import type { Listing } from '../../state/read-model/verdict.js';
import type { BouncerDecisionQuery } from './crowdsec.schemas.js';
import { formatDuration, LONG_SECONDS, renderBouncerDecisions, type ScenarioOf } from './render.js';

/**
 * A listing doesn't depend on whether the prefix has a place under `max_entries`. Giving the verdict this empty edition
 * keeps it from building the real list again for each prefix, while reports come in.
 */
const NO_EDITION = {
  chunks: ChunkedList.of(PrefixList.EMPTY),
  entries: PrefixList.EMPTY,
  omitted: 0,
  feeds: [],
};

/**
 * Answers the bouncers that keep no list, and instead ask about each visitor. The answer comes straight from the
 * policy's list in the index, with no journal or cursor.
 */
@Injectable()
export class LiveQuery {
  constructor(
    private readonly index: MemoryIndex,
    private readonly clock: Clock,
  ) {}

  /** The JSON body, in chunks. If nothing matches, bouncers expect exactly `null`, and not an empty array. */
  answer(policyId: number, query: BouncerDecisionQuery): Iterable<string> {
    const now = this.clock.now();
    const found = find(this.index.list(policyId).entries(now), query);
    if (found[Symbol.iterator]().next().done) return ['null'];
    return renderBouncerDecisions(
      found,
      (entry) => formatDuration(this.secondsLeft(policyId, entry, now)),
      this.scenarios(policyId),
    );
  }

  /**
   * Returns a function that names the scenario of each prefix, which tells whether the scoring script listed it. That
   * costs a verdict for each prefix, so for a policy that doesn't list by the script, this returns undefined.
   */
  scenarios(policyId: number): ScenarioOf | undefined {
    const { policies } = this.index.definitions;
    if (typeof policies.get(policyId)?.scriptThreshold !== 'number') return undefined;
    return (entry) => {
      const listing = this.listingOf(policyId, entry, this.clock.now());
      return listing?.rule === 'script' ? 'irdb/script' : 'irdb/blocklist';
    };
  }

  /**
   * A bouncer may cache this answer, and will never be sent a deletion for it. So unlike the stream, the answer gives
   * the time that the listing really has left.
   */
  private secondsLeft(policyId: number, entry: Prefix, now: number): number {
    const until = this.listingOf(policyId, entry, now)?.until ?? now;
    return Math.min(LONG_SECONDS, Math.max(1, Math.ceil((until - now) / 1000)));
  }

  /** A long reply is rendered while it is being sent, so the policy may have been deleted by now. */
  private listingOf(policyId: number, entry: Prefix, now: number): Listing | undefined {
    if (!this.index.definitions.policies.has(policyId)) return undefined;
    return this.index.verdict(policyId, entry, now, { edition: () => NO_EDITION }).listing;
  }
}

function find(list: PatchedList, query: BouncerDecisionQuery): Iterable<Prefix> {
  const { ip, range, value, scope, type = 'ban' } = query;
  const exact = value === undefined ? undefined : parsePrefix(value);
  if (type.toLowerCase() !== 'ban' || (value !== undefined && !exact)) return [];
  const wantsInside = query.contains === 'false';
  const matches = (entry: Prefix): boolean =>
    (scope === undefined || scope.toLowerCase() === (isAddress(entry) ? 'ip' : 'range')) &&
    (!exact || comparePrefixes(entry, exact) === 0) &&
    [ip, range].every((each) => !each || (wantsInside ? contains(each, entry) : contains(entry, each)));

  const target = exact ?? ip ?? range;
  if (!target) {
    const all = list.toList();
    return scope === undefined ? all : all.filter((index) => matches(all.at(index)));
  }
  if (wantsInside) return list.within(target).filter(matches).sort(comparePrefixes);
  const entry = list.around(target);
  return entry && matches(entry) ? [entry] : [];
}
