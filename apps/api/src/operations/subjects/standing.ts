import { isAddress, untranslated, type Prefix } from '@irdb/addresses';
import { reputationAt } from '@irdb/rules';
import { optionalTimestamp } from '../../platform/time/timestamp.js';
import type { Definitions } from '../../state/read-model/definitions.js';
import type { MemoryIndex } from '../../state/read-model/memory-index.js';
import type { StoredEvidence } from '../../state/read-model/subject-store.js';
import { summarize } from '../../state/read-model/verdict.js';
import type { IpSummary } from './ip.schemas.js';

type Status = IpSummary['status'];

function statusOf(index: MemoryIndex, prefix: Prefix, now: number): Status {
  const allowed = index.allowedAt(now);
  if (allowed.covers(prefix) || allowed.covers(untranslated(prefix))) return 'allowlisted';
  const around = index.store.around(prefix);
  const isListed = [...index.definitions.policies.keys()].some(
    (id) => index.verdict(id, prefix, now, { around }).listed,
  );
  if (isListed) return 'listed';
  return index.protectedAt(now).covers(untranslated(prefix)) ? 'protected' : 'unlisted';
}

/** The same for a sweep: it looks addresses up in the finished lists, which is several times faster. */
export function statusReader(index: MemoryIndex, now: number): (prefix: Prefix) => Status {
  const isAllowed = index.allowedAt(now).cursor();
  const isProtected = index.protectedAt(now).cursor();
  const lists = Array.from(index.definitions.policies.keys(), (id) =>
    index.list(id).edition(now).chunks.cursor(),
  );
  return (prefix) => {
    if (!isAddress(prefix)) return statusOf(index, prefix, now);
    if (isAllowed(prefix)) return 'allowlisted';
    for (const isListed of lists) if (isListed(prefix)) return 'listed';
    return isProtected(prefix) ? 'protected' : 'unlisted';
  };
}

export function lastReportOf({ scores }: StoredEvidence): number {
  return scores.reduce((last, score) => Math.max(last, score.lastReportAt), 0);
}

/** What a search result and an address's own page both say. */
export function standingOf(
  index: MemoryIndex,
  prefix: Prefix,
  evidence: StoredEvidence,
  now: number,
): Omit<IpSummary, 'ip' | 'country'> {
  return { status: statusOf(index, prefix, now), ...recordOf(evidence, index.definitions, now) };
}

/** The part of a standing that follows from the subject's own evidence. */
export function recordOf(
  evidence: StoredEvidence,
  definitions: Definitions,
  now: number,
): Omit<IpSummary, 'ip' | 'country' | 'status'> {
  const { value, reviewed } = reputationAt(evidence.reputation, definitions.recovery, now);
  return {
    blocked: now < (evidence.blockedUntil ?? 0),
    ...summarize(evidence, definitions, now),
    reputation: value,
    reviewed,
    last_report_at: optionalTimestamp(lastReportOf(evidence) || null),
  };
}
