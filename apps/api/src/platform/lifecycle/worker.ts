/**
 * A provider that has a life of its own between requests: a connection, a port, a queue or a loop.
 * `server/start/workers.ts` lists them all, in order. A start can fail half way, so `drain` and `stop` must be safe
 * to call on a worker that was never started.
 */
export interface Worker {
  /** Runs once the workers before it in the list have started. If it throws, IRDB does not start. */
  start?(): void | Promise<void>;

  /**
   * The first step of a shutdown, which all workers take at the same time. The worker takes no new work, and
   * finishes or aborts what is under way. No worker has stopped yet, so it can still use any of them.
   */
  drain?(): void | Promise<void>;

  /** The second step, in the reverse order of the list. The worker stores what is left and lets go of all it holds. */
  stop?(): void | Promise<void>;
}
