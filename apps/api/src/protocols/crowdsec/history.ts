import { KEY_BYTES } from '@irdb/addresses';
import { RecordedSet } from './bouncer-set.js';
import type { JournalChange, Pruning, StoredJournal } from './journal-sql.js';
import { PrefixSet } from './prefix-set.js';

const KEEP_MS = 7 * 24 * 3600 * 1000;
/** Pruning rewrites the whole snapshot, so it waits until a day's worth of changes can be dropped at once. */
const SLACK_MS = 24 * 3600 * 1000;
const MAX_CHANGES = 100_000;
const MAX_BYTES = 2_000_000 * KEY_BYTES;
const MAX_FORGOTTEN_BYTES = 500_000 * KEY_BYTES;

/**
 * The history is this process's copy of a stored journal. It holds the changes from the oldest that is kept, the floor,
 * to the latest, the head, and the set of prefixes that results from them.
 *
 * Old changes are pruned, but a bouncer that has been away for longer may still block prefixes that those changes
 * removed. So the keys of such prefixes are kept as `forgotten`, and are sent to that bouncer as deletions.
 */
export class History {
  /** What bouncers are to block, as of `head`. */
  readonly prefixes: RecordedSet;
  readonly floor: number;
  head: JournalChange;
  private readonly changes: JournalChange[] = [];
  private readonly forgotten: Buffer;

  constructor({ snapshot, snapshotAt, forgotten, changes }: StoredJournal) {
    const [first] = changes;
    if (!first) throw new Error('A bouncer journal has no changes.');
    this.prefixes = RecordedSet.fromKeys(snapshot);
    this.forgotten = forgotten;
    this.floor = first.sequence;
    this.head = first;
    for (const change of changes) {
      // The snapshot already includes the changes up to `snapshotAt`, so only later changes are applied to the set.
      if (change.sequence > snapshotAt) this.append(change);
      else this.changes.push((this.head = change));
    }
  }

  append(change: JournalChange): void {
    this.prefixes.patch(change.removed, change.added);
    this.changes.push((this.head = change));
  }

  /** Whether `sequence` lies between the floor and the head, so that every change after it is known. */
  reaches(sequence: number): boolean {
    return this.floor <= sequence && sequence <= this.head.sequence;
  }

  /** The sequence of the last change that was made by `moment`, or the floor if all changes are later. */
  sequenceAt(moment: number): number {
    return this.changes.findLast(({ at }) => at <= moment)?.sequence ?? this.floor;
  }

  /** The sequence at which the journal stood `ms` milliseconds before it reached `sequence`. */
  sequenceBefore(sequence: number, ms: number): number {
    const change = this.changes.findLast((each) => each.sequence <= sequence);
    return change ? Math.min(sequence, this.sequenceAt(change.at - ms)) : sequence;
  }

  /**
   * The keys of the prefixes that were added or removed after `sequence`. If `sequence` is before the floor, the pruned
   * changes are represented only by `forgotten`, so their additions are missing.
   */
  keysAfter(sequence: number, only?: 'removed'): Buffer[] {
    const start = this.changes.findLastIndex((change) => change.sequence <= sequence) + 1;
    const keys = this.changes
      .slice(start)
      .flatMap(({ added, removed }) => (only ? [removed] : [added, removed]));
    return sequence < this.floor ? [this.forgotten, ...keys] : keys;
  }

  /**
   * Works out how to prune the stored journal, or returns undefined if there is no need yet. Pruning is due when the
   * changes are too old, too many or too large. It cuts them down to half the limits on number and size, so that it
   * isn't soon due again.
   */
  pruning(now: number): Pruning | undefined {
    if (this.firstToKeep(now - KEEP_MS - SLACK_MS, 1) === 0) return undefined;
    const start = this.firstToKeep(now - KEEP_MS, 0.5);
    const removed = new PrefixSet().addKeys(this.forgotten);
    for (const change of this.changes.slice(0, start)) removed.addKeys(change.removed);
    return {
      oldFloor: this.floor,
      floor: (this.changes[start] ?? this.head).sequence,
      snapshot: this.prefixes.toKeys(),
      snapshotAt: this.head.sequence,
      forgotten: removed.toKeys().subarray(-MAX_FORGOTTEN_BYTES),
    };
  }

  /**
   * The index of the first change to keep, if changes are kept back to the time `since`, and up to `share` of the
   * limits on number and size. The newest change beyond those bounds is kept too, because cursors may stand at it.
   */
  private firstToKeep(since: number, share: number): number {
    let bytes = 0;
    const index = this.changes.findLastIndex(({ at, added, removed }, each) => {
      bytes += added.length + removed.length;
      return at < since || bytes > MAX_BYTES * share || this.changes.length - each > MAX_CHANGES * share;
    });
    return Math.max(0, index);
  }
}
