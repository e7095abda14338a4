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
import type { BouncerDecisionQuery } from './crowdsec.schemas.js';
import { formatDuration, LONG_SECONDS, renderBouncerDecisions, type ScenarioOf } from './render.js';

/** Answers bouncers that ask for each visitor, with the entries of the list. */
@Injectable()
export class LiveQuery {
  constructor(
    private readonly index: MemoryIndex,
    private readonly clock: Clock,
  ) {}

  /** The body, in chunks. */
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

  /** Undefined for a policy that doesn't list by the script, whose entries then cost no verdict each. */
  scenarios(policyId: number): ScenarioOf | undefined {
    const { policies } = this.index.definitions;
    if (typeof policies.get(policyId)?.scriptThreshold !== 'number') return undefined;
    // Only the rule matters here, so `max_entries` need not cut the list anew for each entry.
    const edition = {
      chunks: ChunkedList.of(PrefixList.EMPTY),
      entries: PrefixList.EMPTY,
      omitted: 0,
      feeds: [],
    };
    return (entry) => {
      // A long reply is made as it is sent, and may outlive its policy.
      const verdict =
        this.index.definitions.policies.has(policyId) &&
        this.index.verdict(policyId, entry, this.clock.now(), { edition: () => edition });
      return verdict && verdict.listing?.rule === 'script' ? 'irdb/script' : 'irdb/blocklist';
    };
  }

  /** No deletion will reach a bouncer that caches this answer, so it gets the true time. */
  private secondsLeft(policyId: number, entry: Prefix, now: number): number {
    const until = this.index.verdict(policyId, entry, now).listing?.until ?? now;
    return Math.min(LONG_SECONDS, Math.max(1, Math.ceil((until - now) / 1000)));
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
