import { hexKey, isEmail } from '../../platform/database/keys.js';
import type { Follower } from '../../state/read-model/follower.js';
import type { MemoryIndex } from '../../state/read-model/memory-index.js';
import { placeAfter } from './group-commit.js';
import { Group, type Commit, type KnownReporter } from './group.js';
import { Ledger } from './ledger.js';
import type { SubmissionResult, Submission } from './submission.js';

/**
 * Works out what a group writes without reading the database first. That saves one of a commit's two round trips,
 * and lets the next group be sent while the last is still being committed. docs/reference/performance.md has the gain.
 *
 * While this process is the only writer, it already knows all that the read would find: the index holds every
 * subject as of the last commit that it took in, and the groups that were sent after that one are kept here.
 *
 * A wrong forecast is never stored. The statement names the commit that it builds on, and fails as a whole if any
 * other commit has come in between, or if one of its idempotency keys has been used. `Ingest` then commits the group
 * the plain way. This is why every write that changes what a forecast relies on must add a row to the change feed.
 */
export class Forecast {
  /** The last commit that this process sent. The next forecast builds on it. */
  private last: Commit | undefined;
  /** The forecasts that have been sent, and that the index may not hold yet, the oldest first. */
  private readonly unabsorbed: Commit[] = [];
  /** Reporters as this process's commits have left them. A group from any other reporter takes the plain way. */
  private readonly reporters = new Map<number, KnownReporter>();
  /** Whether nobody else wrote between this process's last two commits. */
  private isAlone = false;

  constructor(
    private readonly index: MemoryIndex,
    private readonly follower: Follower,
  ) {}

  /** Whether a forecast is likely to hold. Replicas that write in turn would spoil each other's, so they make none. */
  get isWorthwhile(): boolean {
    return this.isAlone && (this.unabsorbed.length > 0 || this.follower.isAt(this.last?.position));
  }

  /**
   * Returns undefined for a group that only the database can judge. The index holds no email addresses, and a
   * refusal is never given on a guess, since no commit would check it.
   */
  next(
    submissions: readonly Submission[],
    now: number,
  ): { results: SubmissionResult[]; commit: Commit } | undefined {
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
    const results: SubmissionResult[] = [];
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
      const result = group.add(submission, keys);
      if (result.status !== 'stored') return undefined;
      results.push(result);
    }
    this.remember(group);
    this.unabsorbed.push((this.last = placeAfter(this.last.position, group)));
    return { results, commit: this.last };
  }

  /**
   * Called when the oldest forecast has been committed and handed to the index. If the index failed to take it in,
   * forecasting stops, because the next forecast would start from outdated scores.
   */
  absorbed(): void {
    const commit = this.unabsorbed.shift();
    if (commit && this.follower.revision < commit.position.revision) this.restart();
  }

  /** Starts again from a commit that was made the plain way. After a failure there is none, and all is forgotten. */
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
