import {
  addReport,
  penalize,
  type Category,
  type Recovery,
  type Reputation,
  type ScoredReport,
} from '@irdb/rules';
import { isPrefixKey } from '../../platform/database/keys.js';
import type { Account, AccountScore, ReputationRow, ScoreRow } from '../../platform/database/subject-rows.js';

const BLANK: Account = { scores: [], reputation: undefined };

/** The accounts of some subjects while reports are applied to them, and what has changed. */
export class Ledger {
  private readonly entries = new Map<string, { readonly before: Account; now: Account }>();

  constructor(private readonly recovery: Recovery) {}

  static of(recovery: Recovery, scores: readonly ScoreRow[], reputations: readonly ReputationRow[]): Ledger {
    const ledger = new Ledger(recovery);
    for (const score of scores)
      ledger.open(score.key, {
        scores: [...ledger.accountOf(score.key).scores, score],
        reputation: undefined,
      });
    for (const reputation of reputations)
      ledger.open(reputation.key, { scores: ledger.accountOf(reputation.key).scores, reputation });
    return ledger;
  }

  /** Says what is stored. A subject that was never opened starts blank. */
  open(key: string, account: Account): void {
    this.entries.set(key, { before: account, now: account });
  }

  has(key: string): boolean {
    return this.entries.has(key);
  }

  accountOf(key: string): Account {
    return this.entries.get(key)?.now ?? BLANK;
  }

  /** Whether nothing is held against the subject. */
  isBlank(key: string): boolean {
    const { scores, reputation } = this.accountOf(key);
    return scores.length === 0 && !reputation;
  }

  score(key: string, report: ScoredReport, category: Category & { readonly id: number }): void {
    if (!isPrefixKey(key)) return;
    const { scores, reputation } = this.accountOf(key);
    const before = scores.find((each) => each.categoryId === category.id);
    const { value, at, reporterIds } = addReport(before, report, category);
    const lastReportAt = Math.max(report.at, before?.lastReportAt ?? 0);
    const after = { categoryId: category.id, value, at, reporterIds, lastReportAt };
    this.change(key, {
      scores: before ? scores.with(scores.indexOf(before), after) : [...scores, after],
      reputation,
    });
  }

  penalize(key: string, report: ScoredReport, category: Category): void {
    if (report.trust === 0) return;
    const before = this.accountOf(key).reputation;
    const after = penalize(before, report, category, this.recovery);
    if (after && after !== before) this.setReputation(key, after);
  }

  setReputation(key: string, reputation: Reputation): void {
    this.change(key, { scores: this.accountOf(key).scores, reputation });
  }

  /** Visits what differs from what was opened. */
  changes(
    onScore: (key: string, score: AccountScore) => void,
    onReputation: (key: string, reputation: Reputation) => void,
  ): void {
    for (const [key, { before, now }] of this.entries) {
      for (const score of now.scores) if (!before.scores.includes(score)) onScore(key, score);
      if (now.reputation && now.reputation !== before.reputation) onReputation(key, now.reputation);
    }
  }

  /** Replaces the whole account. `changes` tells only of what is new in it, not of what is gone. */
  change(key: string, now: Account): void {
    const entry = this.entries.get(key);
    if (entry) entry.now = now;
    else this.entries.set(key, { before: BLANK, now });
  }
}
