import { KEY_BYTES } from '@irdb/addresses';
import { RecordedSet } from './bouncer-set.js';
import type { JournalChange, Pruning, StoredJournal } from './journal-sql.js';
import { PrefixSet } from './prefix-set.js';

const KEEP_MS = 7 * 24 * 3600 * 1000;
/** Pruning rewrites the snapshot, so it waits until there is a day's worth. */
const SLACK_MS = 24 * 3600 * 1000;
const MAX_CHANGES = 100_000;
const MAX_BYTES = 2_000_000 * KEY_BYTES;
const MAX_FORGOTTEN_BYTES = 500_000 * KEY_BYTES;

/** This process's copy of a stored journal. */
export class History {
  /** What bouncers are to hold, as of `head`. */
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
      if (change.sequence > snapshotAt) this.append(change);
      else this.changes.push((this.head = change));
    }
  }

  append(change: JournalChange): void {
    this.prefixes.patch(change.removed, change.added);
    this.changes.push((this.head = change));
  }

  /** Whether all that came after `sequence` is known. */
  reaches(sequence: number): boolean {
    return this.floor <= sequence && sequence <= this.head.sequence;
  }

  /** Where the journal stood at a moment, or else its floor. */
  sequenceAt(moment: number): number {
    return this.changes.findLast(({ at }) => at <= moment)?.sequence ?? this.floor;
  }

  /** Where the journal stood `ms` before it got to `sequence`. */
  sequenceBefore(sequence: number, ms: number): number {
    const change = this.changes.findLast((each) => each.sequence <= sequence);
    return change ? Math.min(sequence, this.sequenceAt(change.at - ms)) : sequence;
  }

  /** The keys of the prefixes that came or went after `sequence`. From before the floor, only those that went. */
  keysAfter(sequence: number, only?: 'removed'): Buffer[] {
    const start = this.changes.findLastIndex((change) => change.sequence <= sequence) + 1;
    const keys = this.changes
      .slice(start)
      .flatMap(({ added, removed }) => (only ? [removed] : [added, removed]));
    return sequence < this.floor ? [this.forgotten, ...keys] : keys;
  }

  /** What to prune, if it is time to. The latest removals outlive their changes, for bouncers that come back. */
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

  /** The newest change that is too old or too much stays too, since cursors may stand at it. */
  private firstToKeep(since: number, share: number): number {
    let bytes = 0;
    const index = this.changes.findLastIndex(({ at, added, removed }, each) => {
      bytes += added.length + removed.length;
      return at < since || bytes > MAX_BYTES * share || this.changes.length - each > MAX_CHANGES * share;
    });
    return Math.max(0, index);
  }
}
