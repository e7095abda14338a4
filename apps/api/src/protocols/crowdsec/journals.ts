import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { Loop } from '../../platform/lifecycle/loop.js';
import type { Worker } from '../../platform/lifecycle/worker.js';
import { Log } from '../../platform/logging/log.js';
import { Clock } from '../../platform/time/clock.js';
import { Follower } from '../../state/read-model/follower.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { Cursors } from './cursors.js';
import { dropUnreadJournals } from './journal-sql.js';
import { Journal } from './journal.js';
import { inTime } from './patience.js';

const BEAT_MS = 500;
const PRUNE_EVERY_MS = 3600 * 1000;
const LAST_WRITE_MS = 2000;

/**
 * Holds the journal of each policy that bouncers follow, and syncs those journals twice a second, even when no bouncer
 * polls. That leaves a poll little to write, and leaves little unrecorded if the database goes away. Once an hour it
 * prunes the journals and the cursors.
 */
@Injectable()
export class Journals implements Worker {
  private readonly journals = new Map<number, Journal>();
  /** The policies whose journal was asked for since the last pruning. Those journals stay even if no cursor names them. */
  private readonly asked = new Set<number>();
  private prunedAt: number | undefined;
  private readonly loop = new Loop({
    restMs: BEAT_MS,
    firstRestMs: 0,
    round: () => this.beat(),
    onError: (error) => this.noteFailure(error),
  });

  constructor(
    private readonly database: Database,
    private readonly index: MemoryIndex,
    private readonly follower: Follower,
    private readonly cursors: Cursors,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  of(policyId: number): Journal {
    const { database, index, follower, clock } = this;
    let journal = this.journals.get(policyId);
    if (!journal)
      this.journals.set(policyId, (journal = new Journal(policyId, { database, index, follower, clock })));
    this.asked.add(policyId);
    return journal;
  }

  start(): void {
    this.loop.start();
  }

  /** Stores what is unrecorded one last time, but does not wait long for a database that is away. */
  async stop(): Promise<void> {
    if (!this.loop.wasStarted) return;
    const lastWrite = this.loop.stop().then(() => this.tryToRecord());
    await inTime(lastWrite, LAST_WRITE_MS);
  }

  private async beat(): Promise<void> {
    await this.tryToRecord();
    const now = this.clock.now();
    if (Math.abs(now - (this.prunedAt ?? -Infinity)) >= PRUNE_EVERY_MS) await this.prune(now);
  }

  private tryToRecord(): Promise<void> {
    return this.record().catch((error: unknown) => this.noteFailure(error));
  }

  private noteFailure(error: unknown): void {
    this.log.debug({ err: error }, "cannot store the bouncers' journals");
  }

  private async record(): Promise<void> {
    await this.cursors.flush();
    for (const journal of this.journals.values()) {
      journal.look();
      if (journal.unsettled.size > 0) await journal.sync();
    }
  }

  /**
   * Drops idle cursors, the journals that no cursor names, and old changes. A clock that jumps ahead for a moment must
   * not make everything look old, so ages are measured from the earlier of two times: this round's and the last one's.
   * The first round therefore drops nothing for its age, but it loads the journals before the first poll needs them.
   */
  private async prune(now: number): Promise<void> {
    const earlier = Math.min(now, this.prunedAt ?? 0);
    if (this.prunedAt !== undefined) await this.cursors.prune(earlier, Math.max(now, this.prunedAt));
    const followed = await this.database.withConnection(dropUnreadJournals);
    for (const [id, journal] of this.journals) {
      if (followed.includes(id) || this.asked.has(id)) continue;
      journal.close();
      this.journals.delete(id);
    }
    this.asked.clear();
    for (const id of followed) await this.of(id).prune(earlier);
    this.prunedAt = now;
  }
}
