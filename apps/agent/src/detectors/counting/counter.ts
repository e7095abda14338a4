import { randomInt } from 'node:crypto';
import { formatAddress, parseAddress, subjectOf, type Prefix } from '@irdb/addresses';
import type { LogEvent } from '../../events/event.js';
import { Clients, TIMES, type Time } from './clients.js';
import { SMALL_HISTORY_BYTES } from './histories.js';
import { LogClock } from './log-clock.js';
import { checkOptions, type CountingOptions } from './options.js';
import { hashPath } from './path-sketch.js';
import { SHARES, WHOLE } from './shares.js';
import { readSnapshot, writeSnapshot } from './snapshot.js';
import { busiestWindow, insertTime } from './windows.js';

/** How a client passed a threshold. */
export interface Excess {
  readonly window: 'short' | 'long';
  /** The attempts in that window. Of a client that went on through its cool-down, or had an excuse, at least so many. */
  readonly requests: number;
  /** The client's distinct paths, or 0 if the service has none. */
  readonly paths: number;
}

const LAST_SECOND = 2 ** 32 - 1;
/** However wildly the times jump, sweeps look at no more than this many clients for each line. */
const SWEPT_PER_LINE = 64;
/** For so long after a login, its address gets so many times the tries. */
const AFTER_LOGIN = { seconds: 7 * 86_400, tries: 3 };
/** So that pages fetched in advance excuse little. */
const MOST_CREDIT = 10;

/**
 * Counts each client's attempts, and tells when there are more in a window than its threshold.
 *
 * Attempts are counted, not estimated, in windows that slide by the second. The error is that of dropping
 * the fractions: attempts that span between 59 and 60 seconds may not count as within a minute. Ones that span
 * 60 or more never do, so a client that keeps to the threshold is never flagged.
 *
 * Only the lines' own times are used, so the same lines give the same detections, live or later.
 */
export class Counter {
  private readonly clients: Clients;
  /** After a pause this long, a client starts with no paths. */
  private readonly idleSeconds: number;
  /** No threshold needs more attempts than these. */
  private readonly mostAttempts: number;
  private clock: LogClock;
  private readonly marks = new Map<string, number[]>();
  private isSweepDue = false;
  private linesSinceSweep = 0;

  /** Throws a RangeError that names an option out of range. `seed` is for the hashes of paths. */
  constructor(
    private readonly options: CountingOptions,
    private readonly seed = randomInt(2 ** 31),
  ) {
    checkOptions(options);
    this.idleSeconds = Math.max(options.shortWindowSeconds, options.longWindowSeconds);
    const thresholds = [options.shortThreshold, options.longThreshold].filter(Number.isFinite);
    this.mostAttempts = (Math.max(...thresholds) + 1) * AFTER_LOGIN.tries;
    this.clients = new Clients(options.maxPaths, this.mostAttempts, this.idleSeconds);
    this.clock = new LogClock(this.idleSeconds);
  }

  /** The options may differ from the snapshot's. Throws if the bytes are damaged or from a later release. */
  static restore(options: CountingOptions, bytes: Uint8Array): Counter {
    const { header, clients } = readSnapshot(bytes);
    const counter = new Counter(options, header.seed);
    counter.clock = new LogClock(counter.idleSeconds, header.clock);
    counter.isSweepDue = header.isSweepDue;
    counter.linesSinceSweep = header.linesSinceSweep;
    for (const [client, times] of header.marks)
      for (const time of times) counter.markFlagged(client, time * 1000);
    for (const client of clients) counter.clients.load(client, (address) => counter.subjectOf(address));
    return counter;
  }

  /** The number of clients that are remembered. */
  get size(): number {
    return this.clients.size;
  }

  /** Takes an attempt, which counts for `share` parts of a `WHOLE` one at most. */
  count(event: LogEvent, share = WHOLE): Excess | undefined {
    const time = this.open(event);
    if (time === 0) return undefined;
    const { clients, options } = this;
    const pause = this.visit(time);

    let paths = event.request ? 1 : 0;
    if (options.browsing === 'spares') {
      this.addPath(event);
      paths = clients.paths;
      if (paths > options.maxPaths) return undefined;
    } else if (options.browsing === 'excuses') {
      paths += clients.paths;
      share = Math.min(share, this.spendCredit(event, paths, pause));
    }

    const parts = clients.remainder + event.count * share;
    clients.remainder = parts % WHOLE;
    if (parts < WHOLE) return undefined;
    const times = clients.attempts();
    for (let left = Math.min(Math.floor(parts / WHOLE), this.mostAttempts); left > 0; left--)
      insertTime(times, time);
    // A line takes time in proportion to its client's history, which a flood would fill if a threshold is high.
    const coolsDown = this.coolsDown(clients.time(TIMES.flaggedAt), time);
    clients.setAttempts(times, time, coolsDown ? SMALL_HISTORY_BYTES : Infinity);
    return coolsDown ? undefined : this.judge(event, time, times, paths);
  }

  /** Takes a request that is no attempt. */
  browse(event: LogEvent): void {
    const { clients, options } = this;
    if (options.browsing === 'spares') {
      const time = this.open(event);
      if (time === 0) return;
      this.visit(time);
      this.addPath(event);
    } else if (options.browsing === 'excuses' && event.kind === 'page_view') {
      // What a client fetches before its first attempt excuses nothing, so most visitors need no record.
      if (clients.size === 0 || !clients.find(this.subjectOf(event.client))) return;
      this.addPath(event);
      clients.credit = Math.min(clients.credit + 1, MOST_CREDIT);
    }
  }

  /** Takes a login that succeeded. */
  vouch(event: LogEvent): void {
    const time = this.open(event);
    if (time !== 0) this.clients.setTime(TIMES.loggedInAt, time);
  }

  /** Starts the cool-down of a client that has been flagged by other means. */
  coolDown(event: LogEvent): void {
    const time = this.open(event);
    if (time !== 0) this.clients.setTime(TIMES.flaggedAt, time);
  }

  /**
   * Tells of a detection that was made after the snapshot, at `at` milliseconds, so that reading the same lines
   * again doesn't repeat it. A client can be marked for several times.
   */
  markFlagged(address: string, at: number): void {
    const client = parseAddress(address);
    if (!client) throw new Error(`Not an address: ${JSON.stringify(address)}`);
    const name = formatAddress(this.subjectOf(client));
    this.marks.set(name, [...(this.marks.get(name) ?? []), Math.floor(at / 1000)]);
  }

  /** Pieces to be written one after the other. They are copies, so the counter may go on meanwhile. */
  snapshot(): Uint8Array[] {
    const { seed, isSweepDue, linesSinceSweep } = this;
    const header = { seed, clock: this.clock.state, isSweepDue, linesSinceSweep, marks: [...this.marks] };
    return writeSnapshot(header, this.clients.save());
  }

  private subjectOf(client: Prefix): Prefix {
    return subjectOf(client, this.options.ipv6Prefix);
  }

  /** Selects the client's record. Returns the event's second, or 0 if its time is past all reason. */
  private open(event: LogEvent): number {
    const time = Math.floor(event.time / 1000);
    if (!(time > 0 && time < LAST_SECOND)) return 0;
    if (this.clock.advance(time)) this.isSweepDue = true;
    if (++this.linesSinceSweep * SWEPT_PER_LINE >= this.size && this.isSweepDue) this.sweep();
    this.clients.open(this.subjectOf(event.client));
    return time;
  }

  /** Notes that the selected client was seen, and returns the seconds since the last time. */
  private visit(time: number): number {
    const { clients } = this;
    const pause = time - clients.time(TIMES.lastSeen);
    const isNewVisit = Math.abs(pause) >= this.idleSeconds;
    if (isNewVisit) clients.startVisit();
    if (isNewVisit || pause > 0) clients.setTime(TIMES.lastSeen, time);
    return pause;
  }

  private addPath({ request }: LogEvent): void {
    const { clients, options } = this;
    clients.addPath(hashPath(request?.path ?? '', this.seed));
    // It can't be flagged for the rest of this visit, so its times are of no use.
    if (options.browsing === 'spares' && clients.paths > options.maxPaths) clients.clearAttempts();
  }

  /**
   * The share of an attempt by the selected client. One served page excuses one attempt: of a client that browses,
   * like an office behind one address, or of a monitor that logs in, fetches a page, and waits.
   */
  private spendCredit({ kind }: LogEvent, paths: number, pause: number): number {
    const { maxPaths, shortThreshold, shortWindowSeconds } = this.options;
    if (this.clients.credit === 0) return WHOLE;
    this.clients.credit--;
    const mayBeMonitor = kind === 'auth_attempt' && pause * shortThreshold > shortWindowSeconds;
    return paths > maxPaths || mayBeMonitor ? SHARES.browsing : WHOLE;
  }

  private judge({ client }: LogEvent, time: number, times: number[], paths: number): Excess | undefined {
    const { clients, options } = this;
    const loggedInAt = clients.time(TIMES.loggedInAt);
    const tries =
      loggedInAt !== 0 && Math.abs(time - loggedInAt) < AFTER_LOGIN.seconds ? AFTER_LOGIN.tries : 1;
    const short = busiestWindow(times, time, options.shortWindowSeconds);
    const isShort = short >= (options.shortThreshold + 1) * tries;
    const requests = isShort ? short : busiestWindow(times, time, options.longWindowSeconds);
    if (!isShort && requests < (options.longThreshold + 1) * tries) return undefined;

    const marks = this.marks.get(formatAddress(this.subjectOf(client)));
    const mark = marks?.find((flaggedAt) => this.coolsDown(flaggedAt, time));
    clients.setTime(TIMES.flaggedAt, mark ?? time);
    return mark === undefined ? { window: isShort ? 'short' : 'long', requests, paths } : undefined;
  }

  /** In both directions, because lines come late and files come in any order. */
  private coolsDown(flaggedAt: number, time: number): boolean {
    return flaggedAt !== 0 && Math.abs(time - flaggedAt) < this.options.cooldownSeconds;
  }

  private sweep(): void {
    const { clients, clock } = this;
    const { cooldownSeconds } = this.options;
    const isRecent = (which: Time, seconds: number): boolean =>
      clients.time(which) !== 0 && clock.isNear(clients.time(which), seconds);
    clients.retain(() => {
      if (isRecent(TIMES.lastSeen, this.idleSeconds) || isRecent(TIMES.flaggedAt, cooldownSeconds))
        return true;
      clients.clearAttempts();
      return isRecent(TIMES.loggedInAt, AFTER_LOGIN.seconds);
    });
    for (const [address, times] of this.marks) {
      if (times.every((time) => clock.isPast(time + cooldownSeconds))) this.marks.delete(address);
    }
    this.isSweepDue = false;
    this.linesSinceSweep = 0;
  }
}
