import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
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
 * The journals of the policies that bouncers follow. They are written between polls too, which keeps a
 * poll's work small, and leaves little unrecorded when the database goes away.
 */
@Injectable()
export class Journals {
  private readonly journals = new Map<number, Journal>();
  private readonly asked = new Set<number>();
  private readonly stopping = new AbortController();
  private prunedAt: number | undefined;
  private beating: Promise<void> | undefined;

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
    this.beating = this.beat();
  }

  /** Writes what is left, if the database allows. */
  async stop(): Promise<void> {
    this.stopping.abort();
    if (this.beating) await inTime(this.beating, LAST_WRITE_MS);
  }

  private async beat(): Promise<void> {
    const { signal } = this.stopping;
    const note = (error: unknown): void =>
      this.log.debug({ err: error }, "cannot store the bouncers' journals");
    do {
      await this.record().catch(note);
      const now = this.clock.now();
      if (Math.abs(now - (this.prunedAt ?? -Infinity)) >= PRUNE_EVERY_MS) await this.prune(now).catch(note);
    } while (await sleep(BEAT_MS, true, { signal }).catch(() => false));
    await this.record().catch(note);
  }

  private async record(): Promise<void> {
    await this.cursors.flush();
    for (const journal of this.journals.values()) {
      journal.look();
      if (journal.unsettled.size > 0) await journal.sync();
    }
  }

  /**
   * A clock that is wrong for a moment must not make everything look old, so ages are judged by the earlier
   * of this round's time and the last one's. The first round loads the journals, ahead of the first poll.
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
