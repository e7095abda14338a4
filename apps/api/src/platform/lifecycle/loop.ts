import { setTimeout as sleep } from 'node:timers/promises';

/** One round of a loop. It may return how many milliseconds to rest after it, in place of the loop's usual rest. */
type Round = (stopping: AbortSignal) => Promise<number | undefined> | Promise<void>;

export interface LoopOptions {
  /** The pause between the end of one round and the start of the next, so that rounds never overlap. */
  readonly restMs: number;
  /** The pause before the first round, if it is not the usual one. */
  readonly firstRestMs?: number;
  readonly round: Round;
  /** Hears of a round that failed. The loop goes on, after `failedRestMs` if that is given. */
  readonly onError: (error: unknown) => void;
  readonly failedRestMs?: number;
}

/** Repeats a piece of background work until it is stopped. */
export class Loop {
  private readonly stopping = new AbortController();
  private running: Promise<void> | undefined;

  constructor(private readonly options: LoopOptions) {}

  /** Aborts when the loop is told to stop. */
  get signal(): AbortSignal {
    return this.stopping.signal;
  }

  get wasStarted(): boolean {
    return this.running !== undefined;
  }

  start(): void {
    this.running ??= this.run();
  }

  /** Aborts the signal with `reason`, and waits for the round that is under way. */
  async stop(reason?: Error): Promise<void> {
    this.stopping.abort(reason);
    await this.running;
  }

  private async run(): Promise<void> {
    const { restMs, firstRestMs = restMs, failedRestMs = restMs, round, onError } = this.options;
    const { signal } = this;
    for (let rest = firstRestMs; await sleep(rest, true, { signal }).catch(() => false);) {
      try {
        rest = (await round(signal)) ?? restMs;
      } catch (error) {
        onError(error);
        rest = failedRestMs;
      }
    }
  }
}
