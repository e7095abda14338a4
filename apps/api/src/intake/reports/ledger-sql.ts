import type { Reputation } from '@irdb/rules';
import { keyColumn, numberColumn } from '../../platform/database/columns.js';
import type { AccountScore } from '../../platform/database/subject-rows.js';
import type { Ledger } from './ledger.js';

/**
 * Two `WITH` parts that store the scores and reputations that a ledger changed. Their parameters are the
 * `ledgerValues`, numbered from `first`. `oldest` is an SQL expression for the time of the oldest report that went into
 * a score, and may refer to that score's row as `score`.
 */
export function ledgerUpserts(first: number, oldest: string): string {
  const arrays = (offset: number, types: string): string =>
    types
      .split(' ')
      .map((type, at) => `$${first + offset + at}::${type}[]`)
      .join(', ');
  return `
    scored AS (
      INSERT INTO ip_scores (subject, category_id, value, scored_at, reporter_ids, last_report_at, oldest_report_at)
      SELECT subject, category_id, value, to_timestamp(scored_at / 1000),
             string_to_array(reporter_ids, '+')::int[], to_timestamp(last_report_at / 1000), ${oldest}
      FROM unnest(${arrays(0, 'bytea float8 float8 float8 text float8')})
        AS score (subject, category_id, value, scored_at, reporter_ids, last_report_at)
      ON CONFLICT (subject, category_id) DO UPDATE
      SET value = excluded.value, scored_at = excluded.scored_at, reporter_ids = excluded.reporter_ids,
          last_report_at = excluded.last_report_at,
          oldest_report_at = least(ip_scores.oldest_report_at, excluded.oldest_report_at)
    ), rated AS (
      INSERT INTO reputations (subject, value, reviewed, changed_at, decay_after)
      SELECT subject, value, reviewed = 1, to_timestamp(changed_at / 1000), to_timestamp(decay_after / 1000)
      FROM unnest(${arrays(6, 'bytea float8 float8 float8 float8')})
        AS reputation (subject, value, reviewed, changed_at, decay_after)
      ON CONFLICT (subject) DO UPDATE
      SET value = excluded.value, reviewed = excluded.reviewed, changed_at = excluded.changed_at,
          decay_after = excluded.decay_after
    )`;
}

export function ledgerValues(ledger: Ledger): unknown[] {
  const [scoreKeys, scores]: [string[], AccountScore[]] = [[], []];
  const [reputationKeys, reputations]: [string[], Reputation[]] = [[], []];
  ledger.changes(
    (key, score) => {
      scoreKeys.push(key);
      scores.push(score);
    },
    (key, reputation) => {
      reputationKeys.push(key);
      reputations.push(reputation);
    },
  );
  return [
    keyColumn(scoreKeys),
    numberColumn(scores, (score) => score.categoryId),
    numberColumn(scores, (score) => score.value),
    numberColumn(scores, (score) => score.at),
    `{${scores.map((score) => `"${score.reporterIds.join('+')}"`).join()}}`,
    numberColumn(scores, (score) => score.lastReportAt),
    keyColumn(reputationKeys),
    numberColumn(reputations, (reputation) => reputation.value),
    numberColumn(reputations, (reputation) => Number(reputation.reviewed)),
    numberColumn(reputations, (reputation) => reputation.changedAt),
    numberColumn(reputations, (reputation) => reputation.decayAfter),
  ];
}
