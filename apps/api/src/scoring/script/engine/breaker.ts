import type { Clock } from '../../../platform/time/clock.js';
import { isWaiting } from '../../../platform/time/deadline.js';
import { overrun, type FailedRun, type RunResult, type Task } from './protocol.js';

export const MAX_OVERRUNS_IN_A_ROW = 5;
export const PAUSE_MS = 10_000;

/**
 * Keeps a script that overruns from burning a core. An address on which it overran gets the same failure
 * for a while, at no cost to the others; after several such addresses in a row, every address does.
 */
export class Breaker {
  private source: string | undefined;
  private inARow = 0;
  private all: Pause | undefined;
  /** By address. */
  private readonly pauses = new Map<string | undefined, Pause>();

  constructor(private readonly clock: Pick<Clock, 'now'>) {}

  /** The failure to give instead of running the task, if any. */
  refusal({ source, call }: Task): FailedRun | undefined {
    if (source !== this.source) return undefined;
    const now = this.clock.now();
    return [this.pauses.get(call?.ip), this.all].find(
      (pause) => pause && isWaiting(pause.until, PAUSE_MS, now),
    )?.failure;
  }

  note({ source, call }: Task, result: RunResult): void {
    // A run that stopped at a question may yet overrun.
    if (result.kind === 'question') return;
    if (source !== this.source) {
      this.source = source;
      this.inARow = 0;
      this.all = undefined;
      this.pauses.clear();
    }
    if (result.kind === 'score' || !result.isOverrun) {
      this.inARow = 0;
      return;
    }

    const now = this.clock.now();
    for (const [ip, { until }] of this.pauses) if (!isWaiting(until, PAUSE_MS, now)) this.pauses.delete(ip);
    const until = now + PAUSE_MS;
    this.pauses.set(call?.ip, { until, failure: result });
    if (++this.inARow < MAX_OVERRUNS_IN_A_ROW) return;
    const message = `${result.message} on ${MAX_OVERRUNS_IN_A_ROW} addresses in a row, and is paused for ${PAUSE_MS / 1000} s`;
    this.all = { until, failure: overrun(message, result.line) };
  }
}

interface Pause {
  readonly until: number;
  readonly failure: FailedRun;
}
