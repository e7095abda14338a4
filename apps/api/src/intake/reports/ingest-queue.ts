import { unavailable } from '../../platform/http/api-error.js';
import type { SubmissionResult, Submission } from './submission.js';

/** Sizes are in reports, with every 256 bytes of metadata counting as one more. */
const MAX_QUEUE_SIZE = 100_000;
const MAX_GROUP_SIZE = 2000;

export interface Waiting {
  readonly submission: Submission;
  readonly size: number;
  readonly resolve: (result: SubmissionResult) => void;
  readonly reject: (error: unknown) => void;
}

/** The submissions that have no answer yet. When it is full, further ones are refused with 503. */
export class IngestQueue {
  /** The size of the submissions that are not in a group yet. */
  waiting = 0;
  /** The size of all submissions without an answer, including those that are being committed. */
  unanswered = 0;
  private readonly queue: Waiting[] = [];
  private watcher: { readonly size: number; readonly wake: () => void } | undefined;

  add(submission: Submission): Promise<SubmissionResult> {
    const size = submission.reports.reduce(
      (sum, { metadata }) => sum + 1 + ((metadata?.length ?? 0) >> 8),
      0,
    );
    if (this.unanswered + size > MAX_QUEUE_SIZE) {
      return Promise.reject(unavailable(`The ingest queue is full (${MAX_QUEUE_SIZE} reports).`));
    }
    return new Promise((resolve, reject) => {
      this.queue.push({ submission, size, resolve, reject });
      this.waiting += size;
      this.unanswered += size;
      if (this.watcher && this.waiting >= this.watcher.size) {
        // Waiting for one turn lets the requests that arrived at the same moment join the same group.
        setImmediate(this.watcher.wake);
        this.watcher = undefined;
      }
    });
  }

  /** Settles when a new submission brings `waiting` to `size`. A later call replaces this one, which then never settles. */
  filled(size: number): Promise<undefined> {
    return new Promise((resolve) => (this.watcher = { size, wake: () => resolve(undefined) }));
  }

  /** Takes the oldest submissions as the next group. The one that fills the group is still part of it. */
  take(): Waiting[] {
    let size = 0;
    const end = this.queue.findIndex((waiting) => (size += waiting.size) >= MAX_GROUP_SIZE);
    this.waiting -= size;
    return this.queue.splice(0, end < 0 ? this.queue.length : end + 1);
  }

  /** Undoes a `take`. */
  putBack(group: readonly Waiting[]): void {
    this.queue.unshift(...group);
    for (const { size } of group) this.waiting += size;
  }

  answer(group: readonly Waiting[], results: readonly SubmissionResult[]): void {
    for (const [at, { size, resolve }] of group.entries()) {
      this.unanswered -= size;
      resolve(results[at] as SubmissionResult);
    }
  }

  fail(group: readonly Waiting[], error: unknown): void {
    for (const { size, reject } of group) {
      this.unanswered -= size;
      reject(error);
    }
  }

  /** Fails the group, and every submission that is still waiting. */
  failAll(group: readonly Waiting[], error: unknown): void {
    this.waiting = 0;
    this.fail([...group, ...this.queue.splice(0)], error);
  }
}
