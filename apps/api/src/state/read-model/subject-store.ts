import { PrefixTable, type Prefix } from '@irdb/addresses';
import { recoveryStart, type Evidence, type Reputation, type ScriptScore } from '@irdb/rules';
import type { Account, AccountScore } from '../../platform/database/subject-rows.js';
import { NumberTable } from './number-table.js';
import { RecordTable } from './record-table.js';
import { NO_SCORES, ScoreLists, type StoredScore } from './score-lists.js';
import { SeenAddresses, type SeenUpdate } from './seen-addresses.js';

export interface StoredEvidence extends Evidence {
  readonly scores: readonly StoredScore[];
}

export interface Subject {
  readonly prefix: Prefix;
  readonly evidence: StoredEvidence;
}

/**
 * New evidence on a subject. A part of `evidence` that is left out stays as it is, and a part that is present but
 * undefined is removed. The exception is `scores`, which only an empty array removes.
 */
export interface SubjectUpdate {
  readonly prefix: Prefix;
  readonly evidence: Partial<Account & Pick<Evidence, 'review' | 'blockedUntil' | 'script'>>;
  readonly seen?: SeenUpdate;
}

/**
 * The store as it was at one moment, for work that pauses while updates go on. Nothing is copied at first: the store
 * saves a subject's old state just before it changes. It does so until `release` is called, so always call that.
 */
export interface Snapshot {
  prefixAt(row: number): Prefix;
  evidenceAt(row: number): StoredEvidence;
  release(): void;
}

// The byte offsets of the fields in a subject's record, and the record's size.
const [CHANGED_AT, SCORES, REPUTATION, FLAGS, ROW_BYTES] = [0, 8, 12, 14, 15];
// The columns of `scripts` and of `reviews`.
const [SCRIPT_SCORE, SCRIPT_UNTIL] = [0, 1];
const [REVIEW_VALUE, REVIEW_START] = [0, 1];
// The bits of the field `FLAGS`.
const [REVIEWED, SUPPRESSED, BLOCKED, SCRIPTED, HAS_REVIEW] = [1, 2, 4, 8, 16];

/**
 * The evidence on every address and network, packed into about 100 bytes for each subject.
 *
 * An object for each of a million subjects would take far more memory, and keep the garbage collector busy. So `table`
 * gives each subject a row, a small integer, and the evidence is kept in flat tables under that row. Objects are made
 * only when evidence is read. Every subject has a record in `rows`, with its reputation, its flags and a link to its
 * scores. What few subjects have (a block, a review, a script score) is in side tables.
 *
 * When a subject is dropped, its row is reused. Work that keeps rows across a pause therefore needs a `snapshot`.
 */
export class SubjectStore {
  readonly table = new PrefixTable();
  readonly seen = new SeenAddresses();
  private readonly rows = new RecordTable(ROW_BYTES);
  private readonly scores = new ScoreLists();
  /** By row, the time before which a reputation doesn't recover. Few subjects have one, so a map is enough. */
  private readonly decayAfter = new Map<number, number>();
  /** The three side tables. A row's values in them are valid only while its matching flag is set. */
  private readonly blocks = new NumberTable(1);
  private readonly reviews = new NumberTable(2);
  private readonly scripts = new NumberTable(2);
  /** For each open snapshot, the old state of the subjects that have changed since it was taken, by row. */
  private readonly snapshots = new Set<Map<number, Subject>>();

  evidenceAt(row: number): StoredEvidence {
    const { reviews, scripts } = this;
    const flags = this.flagsAt(row);
    return {
      scores: this.scores.read(this.scoresAt(row)),
      reputation: this.reputationAt(row),
      review:
        flags & HAS_REVIEW
          ? {
              value: reviews.get(row, REVIEW_VALUE),
              reviewed: true,
              changedAt: reviews.get(row, REVIEW_START),
            }
          : undefined,
      blockedUntil: flags & BLOCKED ? this.blocks.get(row, 0) : undefined,
      script:
        flags & SCRIPTED
          ? { score: scripts.get(row, SCRIPT_SCORE), until: scripts.get(row, SCRIPT_UNTIL) }
          : undefined,
    };
  }

  /** The end of the manual block on exactly this subject, or 0. It is cheaper than reading all the evidence. */
  blockedUntilAt(row: number): number {
    return this.flagsAt(row) & BLOCKED ? this.blocks.get(row, 0) : 0;
  }

  /** The scores and the reputation of exactly this subject, which a new report on it builds on. */
  accountOf(prefix: Prefix): Account {
    const row = this.table.rowOf(prefix);
    if (row < 0) return { scores: [], reputation: undefined };
    return { scores: this.scores.readWithReporters(this.scoresAt(row)), reputation: this.reputationAt(row) };
  }

  /** What is held against exactly this subject. */
  evidenceOf(prefix: Prefix): StoredEvidence {
    const row = this.table.rowOf(prefix);
    return row < 0 ? { scores: [] } : this.evidenceAt(row);
  }

  /** The subjects that contain `prefix`, the smallest first. */
  around(prefix: Prefix): Subject[] {
    return this.table.containing(prefix).map((row) => this.subjectAt(row));
  }

  /** Returns the subject's row. A subject with no evidence left is dropped, and its row then reads as empty. */
  update({ prefix, evidence, seen }: SubjectUpdate): number {
    if (seen) this.seen.update(prefix, seen);
    const row = this.table.add(prefix);
    for (const saved of this.snapshots) if (!saved.has(row)) saved.set(row, this.subjectAt(row));

    if (evidence.scores) this.setScores(row, evidence.scores);
    if ('blockedUntil' in evidence) this.setBlock(row, evidence.blockedUntil);
    if ('script' in evidence) this.setScript(row, evidence.script);
    if ('reputation' in evidence) this.setReputation(row, evidence.reputation);
    if ('review' in evidence) this.setReview(row, evidence.review);
    // A review doesn't count here. By the time that the subject's reputation is pruned, its review has run out too.
    const hasEvidence =
      this.scoresAt(row) !== NO_SCORES || this.flagsAt(row) & (BLOCKED | SCRIPTED) || this.reputationAt(row);
    if (!hasEvidence) {
      this.setReview(row, undefined);
      this.table.remove(row);
    }
    return row;
  }

  /** Adds one more score to a subject. This is only for the first load, since it saves nothing for snapshots. */
  addScore(prefix: Prefix, score: AccountScore): void {
    const row = this.table.add(prefix);
    this.link(row, this.scores.prepend(this.scoresAt(row), score));
  }

  snapshot(): Snapshot {
    const saved = new Map<number, Subject>();
    this.snapshots.add(saved);
    const savedAt = (row: number): Subject | undefined => (saved.size > 0 ? saved.get(row) : undefined);
    return {
      prefixAt: (row) => savedAt(row)?.prefix ?? this.table.prefixAt(row),
      evidenceAt: (row) => savedAt(row)?.evidence ?? this.evidenceAt(row),
      release: () => void this.snapshots.delete(saved),
    };
  }

  private subjectAt(row: number): Subject {
    return { prefix: this.table.prefixAt(row), evidence: this.evidenceAt(row) };
  }

  private scoresAt(row: number): number {
    return this.rows.pageOf(row).getInt32(this.rows.offsetOf(row) + SCORES, true);
  }

  private flagsAt(row: number): number {
    return this.rows.pageOf(row).getUint8(this.rows.offsetOf(row) + FLAGS);
  }

  private reputationAt(row: number): Reputation | undefined {
    const page = this.rows.pageOf(row);
    const offset = this.rows.offsetOf(row);
    const changedAt = page.getFloat64(offset + CHANGED_AT, true);
    if (!changedAt) return undefined;
    const flags = page.getUint8(offset + FLAGS);
    return {
      value: page.getInt16(offset + REPUTATION, true),
      reviewed: (flags & REVIEWED) !== 0,
      changedAt,
      decayAfter: flags & SUPPRESSED ? this.decayAfter.get(row) : undefined,
    };
  }

  private setScores(row: number, scores: readonly AccountScore[]): void {
    this.scores.free(this.scoresAt(row));
    let list = NO_SCORES;
    for (const score of scores) list = this.scores.prepend(list, score);
    this.link(row, list);
  }

  private link(row: number, scores: number): void {
    this.rows.pageOf(row).setInt32(this.rows.offsetOf(row) + SCORES, scores, true);
  }

  private setReputation(row: number, reputation: Reputation | undefined): void {
    const page = this.rows.pageOf(row);
    const offset = this.rows.offsetOf(row);
    page.setFloat64(offset + CHANGED_AT, reputation?.changedAt ?? 0, true);
    page.setInt16(offset + REPUTATION, reputation?.value ?? 0, true);
    this.setFlag(row, REVIEWED, reputation?.reviewed);
    this.setFlag(row, SUPPRESSED, reputation?.decayAfter);
    if (reputation?.decayAfter) this.decayAfter.set(row, reputation.decayAfter);
    else this.decayAfter.delete(row);
  }

  private setReview(row: number, review: Reputation | undefined): void {
    this.setFlag(row, HAS_REVIEW, review !== undefined);
    if (!review) return;
    this.reviews.set(row, REVIEW_VALUE, review.value);
    this.reviews.set(row, REVIEW_START, recoveryStart(review));
  }

  private setBlock(row: number, until: number | undefined): void {
    this.setFlag(row, BLOCKED, until);
    if (until) this.blocks.set(row, 0, until);
  }

  private setScript(row: number, script: ScriptScore | undefined): void {
    this.setFlag(row, SCRIPTED, script?.until);
    if (!script) return;
    this.scripts.set(row, SCRIPT_SCORE, script.score);
    this.scripts.set(row, SCRIPT_UNTIL, script.until);
  }

  private setFlag(row: number, flag: number, isSet: boolean | number | undefined): void {
    const flags = isSet ? this.flagsAt(row) | flag : this.flagsAt(row) & ~flag;
    this.rows.pageOf(row).setUint8(this.rows.offsetOf(row) + FLAGS, flags);
  }
}
