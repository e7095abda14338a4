import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Reporter, type PostBatch } from '@irdb/client';
import { DiskSpool } from '@irdb/client/disk-spool';
import { CommandError, type Note } from '@irdb/terminal';
import type { Detection } from '../detectors/detector.js';
import { reasonOf } from '../system-error.js';
import { counted, excerpt } from '../wording.js';

/** How long the server is waited for at the end of the input. A signal cuts this short, but not the last try. */
const PATIENCE_MS = 8000;
const LAST_TRY_MS = 2000;
/** The server takes a report for news, and lists its address from now on, however long ago the attack was. */
const MOST_AGE_MS = 86_400_000;

export interface Server {
  readonly url: string;
  readonly token: string;
  /** In place of each detector's own. */
  readonly category: string | undefined;
  readonly sendsOld: boolean;
  readonly delayMs: number;
  readonly post?: PostBatch;
}

/** Sends detections to IRDB, in batches, by way of a spool in the state directory. */
export class Reports {
  private readonly reporter: Reporter;
  private markOf: (() => string) | undefined;
  private timer: NodeJS.Timeout | undefined;
  private hasLost = false;
  private tooOld = 0;
  private delay: string | undefined;

  private constructor(
    private readonly server: Server,
    private readonly spool: DiskSpool,
    private readonly note: Note,
  ) {
    this.reporter = new Reporter({
      url: server.url,
      token: server.token,
      post: server.post,
      spool,
      // The timer is ours, because each batch needs a mark.
      delayMs: Infinity,
      // One address can be flagged for several services at once.
      keepApart: true,
      onProblem: ({ kind, message }) => {
        if (kind === 'lost') this.hasLost = true;
        else this.delay = message.replace(/ Trying again.*/, '');
        note(`warning: ${message}`);
      },
    });
  }

  static async open(server: Server, stateDirectory: string, note: Note): Promise<Reports> {
    const spool = await DiskSpool.open(join(stateDirectory, 'spool')).catch((error: unknown) => {
      throw new CommandError('failed', `Cannot open the spool in ${stateDirectory}: ${reasonOf(error)}`);
    });
    for (const path of spool.damaged) note(`warning: ${path} is damaged, and was set aside unsent.`);
    return new Reports(server, spool, note);
  }

  /** The mark of the last batch that reached the spool, in this run or an earlier one. */
  get mark(): string | undefined {
    return this.spool.mark;
  }

  /** How many reports wait to be acknowledged, and why, if an attempt has failed. */
  get backlog(): { unsent: number; why: string | undefined } {
    const unsent = this.spool.size;
    if (unsent === 0) this.delay = undefined;
    return { unsent, why: this.delay };
  }

  /** Cuts short the pause after a failure. */
  retry(): void {
    this.reporter.retry();
  }

  /** Has each batch stored with what `markOf` returns at the moment it is sealed. */
  markWith(markOf: () => string): void {
    this.markOf = markOf;
  }

  add({
    address,
    at,
    window,
    requests,
    paths,
    path,
    detector,
    service,
    category,
    reason,
    doubt,
  }: Detection): void {
    if (doubt === 'forgeable') return;
    if (!this.server.sendsOld && (doubt === 'undated' || Date.now() - at > MOST_AGE_MS)) {
      if (++this.tooOld > 1) return;
      this.note(
        `warning: The detection of ${address} was not sent to IRDB, nor will be any other that is over a day old or undated. Give --send-old to report them all the same.`,
      );
      return;
    }
    const evidence = { at: new Date(at).toISOString(), window, requests };
    const request = service === 'http' && { paths, path: storable(path) };
    const metadata = { source: 'irdb-agent', service, reason, detector, ...evidence, ...request };
    this.reporter.report({ ip: address, category: this.server.category ?? category, count: 1, metadata });
    this.timer ??= setTimeout(() => void this.sealOrWarn(), this.server.delayMs);
  }

  /** Resolves when all that has been added is in the spool. */
  seal(): Promise<void> {
    const mark = this.timer && this.markOf?.();
    clearTimeout(this.timer);
    this.timer = undefined;
    return this.reporter.seal(mark);
  }

  /** Sends what it can, and returns whether that was everything. */
  async close(stop: AbortSignal): Promise<boolean> {
    if (this.tooOld > 1)
      this.note(`warning: In all, ${this.tooOld} old or undated detections were not sent.`);
    await this.sealOrWarn();
    const deadline = performance.now() + PATIENCE_MS;
    while (this.spool.size > 0 && !stop.aborted && performance.now() < deadline) await sleep(20);
    const { unsent } = await this.reporter.close({ timeoutMs: LAST_TRY_MS });
    if (unsent > 0) {
      this.note(
        `warning: ${counted(unsent, 'report')} not sent, kept in ${this.spool.directory} for the next run.`,
      );
    }
    return unsent === 0 && !this.hasLost;
  }

  private sealOrWarn(): Promise<void> {
    return this.seal().catch((error: unknown) =>
      this.note(`warning: Cannot write to ${this.spool.directory}: ${reasonOf(error)}.`),
    );
  }
}

/** PostgreSQL cannot store a NUL, and the server would refuse all the evidence for one. */
function storable(text: string): string {
  return excerpt(text).replace(/\p{Cc}/gu, '\ufffd');
}
