import { IrdbError } from '../client.js';
import type { Batch } from './aggregate.js';
import { causeOf, type ReporterProblem } from './problem.js';
import { send, type PostBatch } from './send.js';
import { countReports, type Parcel, type Spool } from './spool.js';

const FIRST_PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = 60_000;
/** The server keeps a key for as long. An older batch might count twice, and its address have a new owner. */
const MAX_AGE_DAYS = 7;

/** Sends what is in a spool, oldest first, one request at a time, and backs off while that fails. */
export class Courier {
  private readonly stopping = new AbortController();
  /** Categories that the server has refused since the last pause. */
  private readonly unknown = new Set<string>();
  private failures = 0;
  private round: Promise<void> | undefined;
  private retry: ReturnType<typeof setTimeout> | undefined;
  private onRoundEnd: (() => void) | undefined;

  constructor(
    private readonly post: PostBatch,
    private readonly spool: Spool,
    private readonly onProblem: (problem: ReporterProblem) => void,
  ) {}

  /** Tells of something new in the spool. It doesn't cut a pause short, so an outage adds no traffic. */
  wake(): void {
    if (this.failures === 0) this.start();
  }

  retryNow(): void {
    if (this.retry) this.pause(0);
  }

  /** Keeps trying until nothing more can be sent or the time is up, and then stops for good. */
  async stop(timeoutMs: number): Promise<void> {
    let deadline;
    await new Promise<void>((resolve) => {
      deadline = setTimeout(resolve, timeoutMs);
      this.onRoundEnd = () => this.failures === 0 && resolve();
      this.failures = 0;
      this.start();
    });
    clearTimeout(deadline);
    this.stopping.abort();
    await this.round;
    clearTimeout(this.retry);
  }

  private start(): void {
    if (!this.stopping.signal.aborted) this.round ??= this.sendAll();
  }

  private async sendAll(): Promise<void> {
    // Lets `start` note the round before it can end.
    await Promise.resolve();
    try {
      for (let parcel = this.spool.next(0); parcel; parcel = this.spool.next(parcel.number))
        await this.sendParcel(parcel);
      this.failures = 0;
      if (this.unknown.size > 0 && !this.retry) this.pause(LONGEST_PAUSE_MS);
    } catch (error) {
      if (!this.stopping.signal.aborted) this.backOff(error);
    }
    this.round = undefined;
    this.onRoundEnd?.();
  }

  private async sendParcel(parcel: Parcel): Promise<void> {
    const rest: Batch[] = [];
    if (Date.now() - parcel.sealedAt > MAX_AGE_DAYS * 86_400_000) {
      const message = `Dropped ${countReports(parcel.batches)} reports that had waited for ${MAX_AGE_DAYS} days.`;
      this.onProblem({ kind: 'lost', message });
    } else {
      for (const batch of parcel.batches) if (!(await this.sendBatch(batch))) rest.push(batch);
    }
    if (rest.length < parcel.batches.length) await this.spool.reduce(parcel, rest);
  }

  private async sendBatch(batch: Batch): Promise<boolean> {
    if (this.unknown.has(batch.category)) return false;
    const outcome = await send(this.post, batch, this.stopping.signal, ({ ip }, cause) =>
      this.onProblem({
        kind: 'lost',
        message: `IRDB refused the report of ${JSON.stringify(ip)}: ${cause}.`,
      }),
    );
    if (outcome === 'done') return true;
    this.unknown.add(batch.category);
    const message = `IRDB has no category ${JSON.stringify(batch.category)}. Its reports wait until it has.`;
    this.onProblem({ kind: 'delayed', message });
    return false;
  }

  private backOff(error: unknown): void {
    const asked = error instanceof IrdbError ? (error.retryAfterSeconds ?? 0) * 1000 : 0;
    const doubled = Math.min(FIRST_PAUSE_MS * 2 ** this.failures++, LONGEST_PAUSE_MS);
    // The spread keeps a fleet from coming back all at once.
    const ms = Math.max(doubled * (0.5 + Math.random() / 2), Math.min(asked, 10 * LONGEST_PAUSE_MS));
    const message = `Cannot report to IRDB (${causeOf(error)}). Trying again in ${Math.ceil(ms / 1000)} s.`;
    this.pause(ms);
    this.onProblem({ kind: 'delayed', message });
  }

  private pause(ms: number): void {
    clearTimeout(this.retry);
    this.retry = setTimeout(() => {
      this.retry = undefined;
      this.unknown.clear();
      this.start();
    }, ms);
  }
}
