import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from '../../platform/database/database.js';
import { withJobLock } from '../../platform/jobs/job-lock.js';

const RETRY_MS = 50;

/**
 * Lets one evaluation run at a time, across all replicas. So a result is never stored over a newer one,
 * and no two replicas do the same work.
 */
export class Turns {
  private tail: Promise<unknown> = Promise.resolve();

  constructor(private readonly database: Database) {}

  /** `work` gets a signal that also aborts if the lock is lost. */
  take<T>(signal: AbortSignal, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const done = this.tail.then(async () => {
      for (;;) {
        signal.throwIfAborted();
        const turn = new AbortController();
        const passOn = (): void => turn.abort(signal.reason);
        const onLost = (): void => turn.abort(new Error('The connection to the database was lost.'));
        // Not `AbortSignal.any`, which leaves a trace of every turn on a signal that lives as long as the process.
        signal.addEventListener('abort', passOn);
        const taken = await withJobLock(this.database, 'script-listing', onLost, async () => ({
          result: await work(turn.signal),
        })).finally(() => signal.removeEventListener('abort', passOn));
        if (taken) return taken.result;
        await sleep(RETRY_MS);
      }
    });
    this.tail = done.catch(() => undefined);
    return done;
  }

  /** Resolves once the turns that were asked for so far have ended. */
  async ended(): Promise<void> {
    await this.tail;
  }
}
