import { hexKey, isEmail } from '../../platform/database/keys.js';
import type { Follower } from '../../state/read-model/follower.js';
import type { MemoryIndex } from '../../state/read-model/memory-index.js';
import { placeAfter } from './group-commit.js';
import { Group, type Commit, type KnownReporter } from './group.js';
import { Ledger } from './ledger.js';
import type { SubmissionResult, Submission } from './submission.js';

/**
 * Works out a group without reading the database. While this process is the only one that writes, its index
 * and the groups that it has sent since hold all that a read would find. That is only ever a forecast: the
 * commit checks it, and a wrong one costs a second attempt.
 */
export class Forecast {
  /** The last commit that was sent, and those of them that the index may not have yet. */
  private last: Commit | undefined;
  private readonly unabsorbed: Commit[] = [];
  /** As this process's commits have left them. One that isn't here yet is read from the database first. */
  private readonly reporters = new Map<number, KnownReporter>();
  private isAlone = false;

  constructor(
    private readonly index: MemoryIndex,
    private readonly follower: Follower,
  ) {}

  /** Whether to try. Replicas that take turns would spoil each other's forecasts, and don't make any. */
  get isWorthwhile(): boolean {
    return this.isAlone && (this.unabsorbed.length > 0 || this.follower.isAt(this.last?.position));
  }

  /** Undefined for a group that only the database can judge: one with an email address, or with a refusal. */
  next(
    submissions: readonly Submission[],
    now: number,
  ): { outcomes: SubmissionResult[]; commit: Commit } | undefined {
    if (!this.last) return undefined;
    const { definitions } = this.index;
    const ledger = new Ledger(definitions.recovery);
    const context = {
      now,
      firstReportId: this.last.group.nextReportId,
      categories: definitions.bySlug,
      reporters: this.reporters,
      keys: [],
    };
    const group = new Group(context, ledger);
    const outcomes: SubmissionResult[] = [];
    for (const submission of submissions) {
      const keys: string[] = [];
      for (const { subject } of submission.reports) {
        if (isEmail(subject)) return undefined;
        const key = hexKey(subject);
        keys.push(key);
        if (ledger.has(key)) continue;
        const sent = this.unabsorbed.findLast((commit) => commit.group.ledger.has(key));
        ledger.open(key, sent ? sent.group.ledger.accountOf(key) : this.index.store.accountOf(subject));
      }
      const outcome = group.add(submission, keys);
      if (outcome.status !== 'stored') return undefined;
      outcomes.push(outcome);
    }
    this.remember(group);
    this.unabsorbed.push((this.last = placeAfter(this.last.position, group)));
    return { outcomes, commit: this.last };
  }

  /** The oldest forecast has come true. If the index could not take it in, a further one would build on old scores. */
  absorbed(): void {
    const commit = this.unabsorbed.shift();
    if (commit && this.follower.revision < commit.position.revision) this.restart();
  }

  /** Starts again from a commit that has read the database, or from nothing after a failure. */
  restart(commit?: Commit): void {
    this.isAlone = commit !== undefined && commit.after.stamp === this.last?.position.stamp;
    this.last = commit;
    this.unabsorbed.length = 0;
    if (!this.isAlone) this.reporters.clear();
    if (commit) this.remember(commit.group);
  }

  private remember(group: Group): void {
    for (const [id, reporter] of group.reporters) this.reporters.set(id, reporter);
  }
}
