import { Worker } from 'node:worker_threads';
import { unavailable } from '../../../platform/http/api-error.js';
import { overrun, TOO_SLOW, type RunResult, type Task } from './protocol.js';

/** A thread can't load TypeScript. This path leads to the built file from `src` and from `dist` alike. */
const WORKER = new URL('../../../../dist/scoring/script/engine/worker.js', import.meta.url);

/** QuickJS looks at the time only between steps of the script, and one call to a built-in can take hours. */
const KILL_AFTER_MS = 1500;

const STOP_WHEN_IDLE_MS = 60_000;

/** Runs one task at a time, on a worker that starts when it is needed and stops when it is not. */
export class Thread {
  private worker: Worker | undefined;
  private pending: { resolve: (message: unknown) => void; reject: (error: Error) => void } | undefined;
  private idleTimer: NodeJS.Timeout | undefined;

  async run(task: Task): Promise<RunResult> {
    clearTimeout(this.idleTimer);
    const worker = this.worker ?? (await this.start());
    const reply = this.nextMessage();
    const { pending } = this;
    const killer = setTimeout(() => {
      // If it was this thread that stalled, the reply is there already, and is delivered before this runs.
      setImmediate(() => {
        if (this.pending !== pending) return;
        pending?.resolve(overrun(TOO_SLOW));
        void this.stop();
      });
    }, KILL_AFTER_MS);
    worker.postMessage(task);
    try {
      return (await reply) as RunResult;
    } finally {
      clearTimeout(killer);
      this.pending = undefined;
      this.idleTimer = setTimeout(() => void this.stop(), STOP_WHEN_IDLE_MS).unref();
    }
  }

  async stop(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    this.pending?.reject(unavailable('IRDB is stopping.'));
    await worker?.terminate();
  }

  private async start(): Promise<Worker> {
    // The parent's flags may name loaders that make no sense here, and its environment holds secrets.
    const worker = new Worker(WORKER, { execArgv: [], env: {}, resourceLimits: { stackSizeMb: 16 } });
    this.worker = worker;
    worker.on('message', (message) => {
      if (this.worker === worker) this.pending?.resolve(message);
    });
    worker.on('error', (error: Error) => {
      if (this.worker !== worker) return;
      this.worker = undefined;
      this.pending?.reject(error);
    });
    await this.nextMessage();
    return worker;
  }

  private nextMessage(): Promise<unknown> {
    return new Promise((resolve, reject) => (this.pending = { resolve, reject }));
  }
}
