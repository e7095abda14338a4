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

/**
 * A scratch copy of some subjects' accounts, to which reports are applied in memory. An account is a subject's scores
 * and its reputation. The ledger remembers how each one started, so that only the rows that changed are written.
 */
export class Ledger {
  private readonly accounts = new Map<string, { readonly before: Account; now: Account }>();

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

  /** Sets the account that is stored for a subject. A subject that was never opened starts with a blank one. */
  open(key: string, account: Account): void {
    this.accounts.set(key, { before: account, now: account });
  }

  has(key: string): boolean {
    return this.accounts.has(key);
  }

  accountOf(key: string): Account {
    return this.accounts.get(key)?.now ?? BLANK;
  }

  /** Whether the subject has neither a score nor a reputation, and so counts as new. */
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

  /** Visits each score and reputation that differs from the one that its account was opened with. */
  changes(
    onScore: (key: string, score: AccountScore) => void,
    onReputation: (key: string, reputation: Reputation) => void,
  ): void {
    for (const [key, { before, now }] of this.accounts) {
      for (const score of now.scores) if (!before.scores.includes(score)) onScore(key, score);
      if (now.reputation && now.reputation !== before.reputation) onReputation(key, now.reputation);
    }
  }

  /** Replaces the whole account. If that removes a score or the reputation, `changes` does not report it. */
  change(key: string, now: Account): void {
    const opened = this.accounts.get(key);
    if (opened) opened.now = now;
    else this.accounts.set(key, { before: BLANK, now });
  }
}
