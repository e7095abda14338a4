import type { Prefix } from '@irdb/addresses';
import { reputationAt, topScore } from '@irdb/rules';
import { validationFailed } from '../../platform/http/api-error.js';
import type { GeoIp } from '../../state/geoip/geoip.js';
import type { MemoryIndex } from '../../state/read-model/memory-index.js';
import type { StoredEvidence } from '../../state/read-model/subject-store.js';
import { roundScore } from '../../state/read-model/verdict.js';
import type { FilterQuery } from './ip.schemas.js';
import { lastReportOf, statusReader } from './standing.js';

/** A search's filters and order, as functions for a sweep over the subjects in address order. */
export interface Criteria {
  readonly evidenceTests: readonly ((evidence: StoredEvidence) => boolean)[];
  readonly prefixTests: readonly ((prefix: Prefix) => boolean)[];
  /** The highest key comes first. */
  readonly keyOf: (evidence: StoredEvidence, position: number) => number;
}

export function criteriaOf(query: FilterQuery, index: MemoryIndex, geoIp: GeoIp, now: number): Criteria {
  const { definitions } = index;
  const { country, status, min_score: min, max_score: max, sort } = query;
  const evidenceTests: ((evidence: StoredEvidence) => boolean)[] = [];
  const prefixTests: ((prefix: Prefix) => boolean)[] = [];
  const reputationOf = (evidence: StoredEvidence): ReturnType<typeof reputationAt> =>
    reputationAt(evidence.reputation, definitions.recovery, now);

  const category = [...definitions.categories.values()].find(({ slug }) => slug === query.category);
  if (query.category !== undefined && !category)
    throw validationFailed({ category: 'is not a known category' });
  if (category) evidenceTests.push(({ scores }) => scores.some((score) => score.categoryId === category.id));

  // Rounded as it is shown, so that a result never seems to miss a bound that it meets.
  const scoreOf = (evidence: StoredEvidence): number => roundScore(topScore(evidence, definitions, now));
  if (min !== undefined) evidenceTests.push((evidence) => scoreOf(evidence) >= min);
  if (max !== undefined) evidenceTests.push((evidence) => scoreOf(evidence) <= max);

  if (status === 'blocked') evidenceTests.push(({ blockedUntil = 0 }) => now < blockedUntil);
  else if (status === 'reviewed') evidenceTests.push((evidence) => reputationOf(evidence).reviewed);
  else if (status) {
    const statusOf = statusReader(index, now);
    prefixTests.push((prefix) => statusOf(prefix) === status);
  }
  if (country) {
    const countryOf = geoIp.countryReader();
    prefixTests.unshift((prefix) => countryOf(prefix) === country);
  }

  const keys: Record<FilterQuery['sort'], Criteria['keyOf']> = {
    score: (evidence) => topScore(evidence, definitions, now),
    last_report: lastReportOf,
    reputation: (evidence) => reputationOf(evidence).value,
    ip: (_evidence, position) => position,
  };
  const key = keys[sort];
  const order = query.order ?? (sort === 'ip' || sort === 'reputation' ? 'asc' : 'desc');
  return {
    evidenceTests,
    prefixTests,
    keyOf: order === 'asc' ? (evidence, position) => 0 - key(evidence, position) : key,
  };
}
