import type { Prefix } from '@irdb/addresses';
import { lowestOf, topScore, type Model } from '@irdb/rules';
import { hexKey } from '../../platform/database/keys.js';
import type { StoredScore } from '../../state/read-model/score-lists.js';
import type { StoredEvidence, SubjectStore } from '../../state/read-model/subject-store.js';

export interface WorstEvidence extends StoredEvidence {
  /** Each with the key of the subject that it belongs to. */
  readonly scores: readonly (StoredScore & { readonly key: string })[];
}

/**
 * The evidence on an address that has several subjects, as one: the highest score of each category, the lowest
 * reputation and review, and the block and the script score that last longest.
 */
export function worstOf(
  subjects: readonly Prefix[],
  store: SubjectStore,
  model: Model,
  now: number,
): WorstEvidence {
  const all = subjects.map((subject) => ({ key: hexKey(subject), ...store.evidenceOf(subject) }));
  const valueOf = (score: StoredScore): number => topScore({ scores: [score] }, model, now);
  const ascending = all
    .flatMap(({ key, scores }) => scores.map((score) => ({ ...score, key })))
    .sort((a, b) => valueOf(a) - valueOf(b));
  return {
    scores: [...new Map(ascending.map((score) => [score.categoryId, score])).values()],
    reputation: lowestOf(
      all.map(({ reputation }) => reputation),
      model.recovery,
      now,
    ),
    review: lowestOf(
      all.map(({ review }) => review),
      model.recovery,
      now,
    ),
    blockedUntil: Math.max(...all.map(({ blockedUntil = 0 }) => blockedUntil)),
    script: all.flatMap(({ script }) => script ?? []).sort((a, b) => b.until - a.until)[0],
  };
}
