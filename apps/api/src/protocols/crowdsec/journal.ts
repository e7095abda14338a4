import type { Prefix } from '@irdb/addresses';
import type pg from 'pg';
import type { Database } from '../../platform/database/database.js';
import type { Clock } from '../../platform/time/clock.js';
import { chosenBy } from '../../state/read-model/feeds.js';
import type { Follower } from '../../state/read-model/follower.js';
import type { MemoryIndex } from '../../state/read-model/memory-index.js';
import type { BouncerSet } from './bouncer-set.js';
import { History } from './history.js';
import {
  appendChange,
  createJournal,
  pruneJournal,
  readChangesAfter,
  readJournal,
  type JournalChange,
} from './journal-sql.js';
import { LiveSet } from './live-set.js';
import { PrefixSet } from './prefix-set.js';

/** Replicas' clocks are taken to differ by no more. A change from further ahead came from a clock that was wrong. */
const MAX_SKEW_MS = 60_000;

export interface JournalSources {
  readonly database: Database;
  readonly index: MemoryIndex;
  readonly follower: Follower;
  readonly clock: Clock;
}

/**
 * Keeps one policy's stored journal level with its list. Every replica does so, and whichever notices a
 * change first appends it.
 */
export class Journal {
  history: History | undefined;
  /** Every prefix on which the list and the history may differ. */
  readonly unsettled = new PrefixSet();
  private live: LiveSet | undefined;
  /** The last change that another replica was seen to append. */
  private lastFromOtherReplica: JournalChange | undefined;
  /** How many polls were answered past the journal, and up to which of them it has made up for that. */
  private readonly bypasses = { made: 0, recorded: 0 };
  private tail = Promise.resolve();
  private queued: Promise<void> | undefined;

  constructor(
    private readonly policyId: number,
    private readonly sources: JournalSources,
  ) {}

  /** Whether the history shows commits that this process's index has yet to see. */
  get isAhead(): boolean {
    return this.sources.follower.revision < (this.history?.head.revision ?? 0);
  }

  /** What bouncers are to hold, as the index stands. Undefined once the policy is gone. */
  look(now = this.sources.clock.now()): BouncerSet | undefined {
    const { index } = this.sources;
    if (!index.definitions.policies.has(this.policyId)) {
      this.close();
      return undefined;
    }
    const list = index.list(this.policyId);
    const entries = list.entries(now);
    if (entries === this.live?.build.entries) {
      this.live.refresh(now);
      return this.live;
    }
    const before = this.live ?? this.history?.prefixes;
    this.close();
    const build = { list, entries, feeds: chosenBy(list.policy, index.feeds) };
    this.live = new LiveSet(build, now, (prefix) => this.unsettled.add(prefix));
    if (before) this.markDifferences(before, this.live);
    return this.live;
  }

  /** Stops following the index, until the next `look`. */
  close(): void {
    this.live?.close();
    this.live = undefined;
  }

  /**
   * Notes that a bouncer was answered from the index. It may now differ from the journal on entries that
   * later return to their recorded state, so the next change names all unsettled ones, changed or not.
   */
  bypass(told: Iterable<Prefix>): void {
    for (const prefix of told) this.unsettled.add(prefix);
    this.bypasses.made++;
  }

  /** Reads what other replicas have appended, and appends all that the index showed before the call. */
  sync(): Promise<void> {
    if (this.queued) return this.queued;
    const done = this.tail.then(() => {
      this.queued = undefined;
      return this.sources.database.withConnection(async (connection) => {
        do await this.read(connection);
        while (!(await this.write(connection)));
      });
    });
    this.tail = done.catch(() => undefined);
    return (this.queued = done);
  }

  async prune(now: number): Promise<void> {
    await this.sync();
    const pruning = this.history?.pruning(now);
    if (!pruning) return;
    await this.sources.database.withConnection((connection) =>
      pruneJournal(connection, this.policyId, pruning),
    );
  }

  private async read(connection: pg.ClientBase): Promise<void> {
    const { history } = this;
    const news = history && (await readChangesAfter(connection, this.policyId, history.head.sequence));
    if (history && news?.floor === history.floor) {
      for (const change of news.changes) {
        history.append((this.lastFromOtherReplica = change));
        this.unsettled.addKeys(change.added).addKeys(change.removed);
      }
      return;
    }

    const stored = await readJournal(connection, this.policyId);
    const live = this.look();
    this.history = stored && new History(stored);
    if (this.history && live) this.markDifferences(this.history.prefixes, live);
    // After a restore, bouncers know of changes that the database has lost.
    if (history && !news && live) {
      this.markDifferences(history.prefixes, live);
      this.bypass([]);
    }
  }

  /** False if the journal must be read again first. */
  private async write(connection: pg.ClientBase): Promise<boolean> {
    const { history, unsettled, bypasses } = this;
    const { revision } = this.sources.follower;
    const at = this.sources.clock.now();
    const live = this.look(at);
    if (!history) {
      if (live) await createJournal(connection, this.policyId, { snapshot: live.toKeys(), revision, at });
      return !live;
    }
    const { head } = history;
    // An index or a clock that lags would undo what a better informed replica has recorded.
    const isClockBehind = head === this.lastFromOtherReplica && at < head.at && head.at - at <= MAX_SKEW_MS;
    if (this.isAhead || (revision === head.revision && isClockBehind)) return true;

    // A deleted policy's journal stands still, but must own up to what was told past it.
    const wanted = live ?? history.prefixes;
    const { made } = bypasses;
    const hasUnrecordedBypass = made > bypasses.recorded;
    const added = unsettled.toKeys(
      (prefix) => wanted.has(prefix) && (hasUnrecordedBypass || !history.prefixes.has(prefix)),
    );
    const removed = unsettled.toKeys(
      (prefix) => !wanted.has(prefix) && (hasUnrecordedBypass || history.prefixes.has(prefix)),
    );
    if (added.length + removed.length > 0) {
      const change = { sequence: head.sequence + Math.max(1, at - head.at), revision, at, added, removed };
      if (!(await appendChange(connection, this.policyId, head.sequence, change))) return false;
      history.append(change);
    }
    bypasses.recorded = made;
    if (bypasses.made > made) return true;
    const latest = this.look() ?? wanted;
    for (const prefix of unsettled)
      if (latest.has(prefix) === history.prefixes.has(prefix)) unsettled.delete(prefix);
    return true;
  }

  /** The one step that costs the list's size. */
  private markDifferences(a: BouncerSet, b: BouncerSet): void {
    this.unsettled.addKeys(a.toKeys(b)).addKeys(b.toKeys(a));
  }
}
