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

/**
 * The clocks of replicas are assumed to differ by at most this much. A change that is dated further in the future is
 * put down to a clock that was wrong, and is not waited for.
 */
const MAX_SKEW_MS = 60_000;

export interface JournalSources {
  readonly database: Database;
  readonly index: MemoryIndex;
  readonly follower: Follower;
  readonly clock: Clock;
}

/**
 * The journal of one policy. A bouncer asks only for what has changed since its last poll, and any replica must be able
 * to answer, even after a restart. So PostgreSQL holds a snapshot of what bouncers are to block, and a numbered series
 * of changes, each naming the prefixes that were added and removed.
 *
 * This class compares two sets: the live set, which follows the index, and the set of the history, which follows the
 * stored journal. Each prefix that changes in either set is marked as unsettled. `sync` looks only at the unsettled
 * prefixes, and appends those on which the two sets differ as a new change. Every replica does this, and the first to
 * notice a difference records it.
 *
 * A poll is normally answered from the history. If the database is slow or down, it is answered from the live set
 * instead, which is called a bypass. The bouncer has then been told things that no journal records: see `bypass`.
 */
export class Journal {
  /** Undefined until `sync` has read the stored journal. */
  history: History | undefined;
  /** Every prefix on which the live set, or a bouncer that was answered by a bypass, may differ from the history. */
  readonly unsettled = new PrefixSet();
  private live: LiveSet | undefined;
  /** The latest change that another replica was seen to append. */
  private lastFromOtherReplica: JournalChange | undefined;
  /**
   * `made` counts the bypasses so far. `recorded` is what that count was when the last successful write began. While
   * `made` is higher, some bouncer has been told things that the journal has yet to record.
   */
  private readonly bypasses = { made: 0, recorded: 0 };
  /** Syncs run one at a time: each is chained to this promise. */
  private tail = Promise.resolve();
  /** A sync that is waiting for its turn. It will see all that has changed by now, so callers can share it. */
  private queued: Promise<void> | undefined;

  constructor(
    private readonly policyId: number,
    private readonly sources: JournalSources,
  ) {}

  /** Whether the history's last change was written from a newer revision than this process's index has reached. */
  get isAhead(): boolean {
    return this.sources.follower.revision < (this.history?.head.revision ?? 0);
  }

  /**
   * Brings the live set up to date with the index, which marks the changed prefixes as unsettled, and returns the set.
   * Returns undefined if the policy has been deleted. This makes no query.
   */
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
    // The list is new or was built anew, so nothing has named its changes. They are found by comparing whole sets.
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
   * Notes that a bouncer was answered from the live set, and was told of these prefixes.
   *
   * Suppose that the bouncer was told to block an address, and the address is unbanned before the database is back. The
   * live set and the history then agree again, so no change would ever tell the bouncer to unblock it. To prevent that,
   * the next change names every unsettled prefix, whether or not the two sets differ on it.
   */
  bypass(told: Iterable<Prefix>): void {
    for (const prefix of told) this.unsettled.add(prefix);
    this.bypasses.made++;
  }

  /**
   * Reads the changes that other replicas have appended, and then appends whatever the index showed before the call and
   * the journal lacks. Nothing is appended while this replica is behind the one that wrote last.
   */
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

    // There is no history yet, or the stored journal has been pruned, dropped or restored, so it is read whole.
    const stored = await readJournal(connection, this.policyId);
    const live = this.look();
    this.history = stored && new History(stored);
    if (this.history && live) this.markDifferences(this.history.prefixes, live);
    // The stored journal no longer has the old history's head, as after a restore. Bouncers may have been sent changes
    // that the database has lost, which is put right in the same way as a bypass.
    if (history && !news && live) {
      this.markDifferences(history.prefixes, live);
      this.bypass([]);
    }
  }

  /**
   * Appends a change if one is needed. Returns false if the journal must be read again and the write repeated, because
   * the journal has only just been created, or another replica has appended first.
   */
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
    // A replica must not undo what a better informed replica has recorded. So it writes nothing while its index is
    // behind, nor while its clock is behind at the same revision, when it would add again what has just expired.
    const isClockBehind = head === this.lastFromOtherReplica && at < head.at && head.at - at <= MAX_SKEW_MS;
    if (this.isAhead || (revision === head.revision && isClockBehind)) return true;

    // The journal of a deleted policy has no live set, and keeps its last state. It must still record any bypass.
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
    // A bypass during the query above is not recorded yet, so its prefixes must stay unsettled for the next write.
    if (bypasses.made > made) return true;
    const latest = this.look() ?? wanted;
    for (const prefix of unsettled)
      if (latest.has(prefix) === history.prefixes.has(prefix)) unsettled.delete(prefix);
    return true;
  }

  /**
   * Marks as unsettled each prefix that is in only one of the two sets. This is slow, as it goes through both whole.
   */
  private markDifferences(a: BouncerSet, b: BouncerSet): void {
    this.unsettled.addKeys(a.toKeys(b)).addKeys(b.toKeys(a));
  }
}
