import { unavailable } from '../../../platform/http/api-error.js';
import type { Breaker } from './breaker.js';
import type { RunResult, Task } from './protocol.js';
import { Thread } from './thread.js';

export interface PoolOptions {
  readonly threads: number;
  /** With so many tasks waiting for a thread, the next gets a 503. */
  readonly maxWaiting: number;
  readonly breaker?: Breaker;
}

/** A few threads, and the queue for them. */
export class Pool {
  private readonly threads: readonly Thread[];
  /** A stack, so that a further thread starts only when the others are busy. */
  private readonly idle: Thread[];
  private readonly waiting: ((thread: Thread) => void)[] = [];
  private isClosed = false;

  constructor(private readonly options: PoolOptions) {
    this.threads = Array.from({ length: options.threads }, () => new Thread());
    this.idle = [...this.threads];
  }

  async run(task: Task, signal?: AbortSignal): Promise<RunResult> {
    const { breaker } = this.options;
    const thread = this.idle.pop() ?? (await this.nextFree());
    try {
      signal?.throwIfAborted();
      if (this.isClosed) throw unavailable('IRDB is stopping.');
      const refusal = breaker?.refusal(task);
      if (refusal) return refusal;
      const result = await thread.run(task);
      breaker?.note(task, result);
      return result;
    } finally {
      const next = this.waiting.shift();
      if (next) next(thread);
      else this.idle.push(thread);
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all(this.threads.map((thread) => thread.stop()));
  }

  private nextFree(): Promise<Thread> {
    if (this.waiting.length >= this.options.maxWaiting)
      throw unavailable('Too many runs of the scoring script are waiting.');
    return new Promise((resolve) => this.waiting.push(resolve));
  }
}
