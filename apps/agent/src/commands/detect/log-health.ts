import type { Note } from '@irdb/terminal';
import type { LogEvent } from '../../events/event.js';
import { Nothing } from '../../events/nothing.js';
import type { LogStatus } from '../../fleet/host-status.js';
import { OVERLONG } from '../../input/line-splitter.js';
import { quote } from '../../wording.js';

/** A log is judged every so many lines, at its end, and so long after the first sign of trouble. */
const WINDOW_LINES = 1000;
const PATIENCE_MS = 2000;
/** Fewer lines than these say little. */
const LEAST_LINES = 10;
const ADVICE =
  '  `irdb-agent explain FILE` tells of each line. For an access log of your own, give --log-format.';

interface Counts {
  unparsed: number;
  understood: number;
  requests: number;
  /** Requests of a trusted proxy with no client behind it. */
  clientless: number;
}

const noCounts = (): Counts => ({ unparsed: 0, understood: 0, requests: 0, clientless: 0 });

const isMostlyUnparsed = ({ unparsed, understood }: Counts): boolean =>
  unparsed >= LEAST_LINES && unparsed > understood;

const hasNoClients = ({ clientless, requests }: Counts): boolean =>
  clientless >= LEAST_LINES && clientless === requests;

/** Watches what the lines of one log become, and speaks up when attacks in it would go unseen. */
export class LogHealth {
  private lines = 0;
  private hasUnderstood = false;
  private hasUnparsed = false;
  private recent = noCounts();
  private lastWindow: Counts | undefined;
  private readonly earlier = { parsed: 0, unparsed: 0 };
  private sample: { text: string; why: string } | undefined;
  private foreignSample: string | undefined;
  /** What has been said, and has not got better since. */
  private readonly said = new Set<string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly name: string,
    private readonly note: Note,
  ) {}

  get isUnintelligible(): boolean {
    return this.hasUnparsed && !this.hasUnderstood;
  }

  get status(): LogStatus {
    const { name, earlier, recent, lastWindow } = this;
    const telling = recent.understood + recent.unparsed < 2 * LEAST_LINES && lastWindow ? lastWindow : recent;
    let problem: string | null = null;
    if (isMostlyUnparsed(telling)) problem = 'Most lines do not parse. `irdb-agent explain FILE` tells why.';
    else if (hasNoClients(telling))
      problem = 'All requests are from a trusted proxy, with no forwarded address.';
    return {
      name,
      parsed: earlier.parsed + recent.understood,
      unparsed: earlier.unparsed + recent.unparsed,
      problem,
    };
  }

  add(text: string, outcome: LogEvent | Nothing): void {
    const { recent } = this;
    if (!(outcome instanceof Nothing)) {
      recent.understood++;
      if (outcome.request) recent.requests++;
      if (outcome.request?.fromProxy && ++recent.clientless >= LEAST_LINES) this.judgeSoon();
    } else if (outcome.kind === 'understood') {
      recent.understood++;
    } else if (outcome.kind === 'foreign') {
      this.foreignSample ??= quote(text);
    } else {
      if (recent.unparsed++ === 0)
        this.sample = { text: text === OVERLONG ? text.trim() : quote(text), why: outcome.why };
      this.judgeSoon();
    }
    if (++this.lines % WINDOW_LINES !== 0) return;
    this.judge(true);
    this.earlier.parsed += recent.understood;
    this.earlier.unparsed += recent.unparsed;
    this.lastWindow = recent;
    this.recent = noCounts();
  }

  /** `isFinal` says that no more lines are waited for. */
  judge(isFinal: boolean): void {
    const { name, sample } = this;
    const { unparsed, understood } = this.recent;
    this.hasUnderstood ||= understood > 0;
    this.hasUnparsed ||= unparsed > 0;
    const example = (lead: string): string[] => [
      `  ${lead}: ${sample?.text ?? ''}`,
      `  Why: ${sample?.why ?? ''}.`,
      ADVICE,
    ];

    if (this.isUnintelligible) {
      this.say(
        'unparsed',
        `error: No line of ${name} parses, so NO ATTACK IN IT CAN BE DETECTED.`,
        ...example('First line'),
      );
    } else if (isMostlyUnparsed(this.recent)) {
      const share = `${unparsed} of ${unparsed + understood}`;
      this.say(
        'unparsed',
        `warning: Most recent lines of ${name} do not parse (${share}), so attacks in it go undetected.`,
        ...example('Such as'),
      );
    } else if (isFinal && understood > 10 * unparsed) {
      this.said.delete('unparsed');
    }

    if (isFinal && !this.hasUnderstood && !this.hasUnparsed && this.foreignSample !== undefined) {
      this.say(
        'foreign',
        `warning: No line of ${name} so far is from a service that the agent reads. The first: ${this.foreignSample}`,
      );
    }
    if (hasNoClients(this.recent)) {
      this.say(
        'proxy',
        `warning: Every recent request in ${name} is from a trusted proxy, with no forwarded address, so no client can be flagged. Have the proxy send X-Forwarded-For, and the server log it.`,
      );
    }
  }

  /** A quiet log may take days to fill a window. */
  private judgeSoon(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.judge(false);
    }, PATIENCE_MS).unref();
  }

  private say(problem: string, ...lines: string[]): void {
    if (this.said.has(problem)) return;
    this.said.add(problem);
    for (const line of lines) this.note(line);
  }
}
