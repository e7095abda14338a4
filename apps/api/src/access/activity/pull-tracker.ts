import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { Loop } from '../../platform/lifecycle/loop.js';
import type { Worker } from '../../platform/lifecycle/worker.js';
import { Log } from '../../platform/logging/log.js';
import { Clock } from '../../platform/time/clock.js';

const WRITE_BEHIND_MS = 3000;

/** Rows are locked in order, so that two replicas can't deadlock. Neither moves a time backwards. */
const WRITE_PULLS = `
  UPDATE consumers SET last_pull_at = greatest(last_pull_at, to_timestamp(pull.at / 1000))
  FROM unnest($1::int[], $2::float8[]) AS pull (id, at)
  WHERE consumers.id = pull.id
    AND consumers.id = ANY (ARRAY(SELECT id FROM consumers WHERE id = ANY ($1) ORDER BY id FOR NO KEY UPDATE))`;

/** When each consumer last asked. It is noted in memory and written behind, so pulls need no database. */
@Injectable()
export class PullTracker implements Worker {
  private readonly noted = new Map<number, number>();
  private readonly written = new Map<number, number>();
  private readonly loop = new Loop({
    restMs: WRITE_BEHIND_MS,
    round: () => this.write(),
    onError: (error) => this.noteFailure(error),
  });

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  note(consumerId: number): void {
    this.noted.set(consumerId, this.clock.now());
  }

  /** The later of what is stored and what this process has seen, unless its clock was ahead then. */
  lastPullAt({ id, lastPullAt }: { readonly id: number; readonly lastPullAt: Date | null }): Date | null {
    const noted = this.noted.get(id) ?? 0;
    return noted > (lastPullAt?.getTime() ?? 0) && noted <= this.clock.now() ? new Date(noted) : lastPullAt;
  }

  start(): void {
    this.loop.start();
  }

  /** Writes what is left. */
  async stop(): Promise<void> {
    await this.loop.stop();
    await this.write().catch((error: unknown) => this.noteFailure(error));
  }

  /** What can't be written now is tried again the next time. */
  private async write(): Promise<void> {
    const pulls = new Map([...this.noted].filter(([id, at]) => at !== this.written.get(id)));
    if (pulls.size === 0) return;
    await this.database.withConnection((connection) =>
      connection.query(WRITE_PULLS, [[...pulls.keys()], [...pulls.values()]]),
    );
    for (const [id, at] of pulls) this.written.set(id, at);
  }

  private noteFailure(error: unknown): void {
    this.log.debug({ err: error }, 'cannot store the times of the last pulls');
  }
}
