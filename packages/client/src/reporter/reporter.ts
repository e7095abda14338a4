import type { ClientOptions } from '../client.js';
import { Aggregate, type NewReport } from './aggregate.js';
import { Courier } from './courier.js';
import { causeOf, type ReporterProblem } from './problem.js';
import { postByFetch, type PostBatch } from './send.js';
import { Spool } from './spool.js';

export interface ReporterOptions extends Omit<ClientOptions, 'actingUser'> {
  /** How long events are added up before they are sent; 2,000 unless given. With `Infinity`, until `seal`. */
  readonly delayMs?: number;
  /** Sends each event as a report of its own, with its own metadata. They still share requests. */
  readonly keepApart?: boolean;
  /** Where unsent reports wait; in memory unless given. */
  readonly spool?: Spool;
  /** Is told of failures; `console.error` unless given. It must not throw. */
  readonly onProblem?: (problem: ReporterProblem) => void;
  /** Makes the requests in place of `fetch`, which costs a small resident program a lot of memory. */
  readonly post?: PostBatch | undefined;
}

/** Bounds the memory that one delay can take. */
const MAX_SUMS = 50_000;

/**
 * Reports events without traffic that grows with them: those of one address and category are added up over a
 * short delay, and sent in batches. A batch waits in the spool, under its idempotency key, until the server
 * has acknowledged it.
 */
export class Reporter {
  private readonly delayMs: number;
  private readonly keepApart: boolean;
  private readonly spool: Spool;
  private readonly onProblem: (problem: ReporterProblem) => void;
  private readonly courier: Courier;
  private aggregate = new Aggregate();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private lastSeal: Promise<void> = Promise.resolve();
  private isClosed = false;

  constructor({
    delayMs = 2000,
    keepApart = false,
    spool = new Spool(),
    onProblem,
    post,
    ...connection
  }: ReporterOptions) {
    checkConnection(connection);
    this.delayMs = delayMs;
    this.keepApart = keepApart;
    this.spool = spool;
    this.onProblem = onProblem ?? (({ message }) => console.error(message));
    this.courier = new Courier(post ?? postByFetch(connection), spool, this.onProblem);
    this.courier.wake();
  }

  /** Notes an event, and returns at once. */
  report(report: NewReport): void {
    if (this.isClosed) throw new Error('This reporter has been closed.');
    this.aggregate.add(report, this.keepApart);
    if (this.delayMs === Infinity) return;
    if (this.aggregate.size >= MAX_SUMS) void this.sealOrTell();
    else this.timer ??= setTimeout(() => void this.sealOrTell(), this.delayMs);
  }

  /**
   * Puts all that has been reported into the spool now, and has it sent. `mark` is stored in the same write,
   * and is `spool.mark` after a restart: a caller that reads its events from a log can keep its place there.
   *
   * If this rejects, the reports are still sent, but wouldn't outlast the process.
   */
  seal(mark?: string): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.aggregate.size === 0 && mark === undefined) return this.lastSeal;
    const batches = this.aggregate.toBatches();
    this.aggregate = new Aggregate();
    const sealed = this.spool
      .add(batches, mark, (reports) =>
        this.onProblem({
          kind: 'lost',
          message: `The spool is full. Dropped its ${reports} oldest reports.`,
        }),
      )
      .finally(() => this.courier.wake());
    this.lastSeal = sealed.catch(() => undefined);
    return sealed;
  }

  /** Ends the pause after a failure, for a caller that has seen the server come back. */
  retry(): void {
    this.courier.retryNow();
  }

  /** Sends what it can within the time, 10 s unless given. The `unsent` reports stay in the spool. */
  async close({ timeoutMs = 10_000 }: { timeoutMs?: number } = {}): Promise<{ unsent: number }> {
    this.isClosed = true;
    await this.sealOrTell();
    await this.courier.stop(timeoutMs);
    return { unsent: this.spool.size };
  }

  private sealOrTell(): Promise<void> {
    return this.seal().catch((error: unknown) =>
      this.onProblem({ kind: 'delayed', message: `Cannot write to the spool (${causeOf(error)}).` }),
    );
  }
}

/** fetch would refuse these too, but later, for ever, and with the secret in its message. */
function checkConnection({ url, token }: ClientOptions): void {
  if (!/^https?:\/\/[^/@]+(\/|$)/i.test(url) || !URL.canParse(url))
    throw new TypeError('The URL must start with http:// or https://, and hold no user name or password.');
  if (!/^[\x21-\x7e]+$/.test(token))
    throw new TypeError('The token is empty, or holds a space or another character that no token has.');
}
