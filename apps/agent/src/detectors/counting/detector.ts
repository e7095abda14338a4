import { randomInt } from 'node:crypto';
import { formatAddress, parseAddress } from '@irdb/addresses';
import type { LogRequest } from '../../parsers/http/log-request.js';
import { ClientTable, keyOf } from './client-table.js';
import { Histories, HISTORY_BYTES } from './histories.js';
import { LogClock } from './log-clock.js';
import { checkOptions, type DetectorOptions } from './options.js';
import { hashPath, PathSketch } from './path-sketch.js';
import { readSnapshot, writeSnapshot, type SavedClient } from './snapshot.js';
import { busiestWindow, insertTime } from './windows.js';

export interface Detection {
  readonly address: string;
  /** The time of the line that passed the threshold, in milliseconds. */
  readonly at: number;
  readonly window: 'short' | 'long';
  /** Matching requests in that window. Of a client that went on through its cool-down, at least so many. */
  readonly requests: number;
  readonly paths: number;
  /** The path of that line. It is the client's own text, and can hold any character. */
  readonly path: string;
}

// A client's record. Times are seconds since 1970, and 0 is never.
const LAST_SEEN = 0;
const FLAGGED_AT = 4;
const HISTORY = 8;
const PATHS = HISTORY + HISTORY_BYTES;

const LAST_SECOND = 2 ** 32 - 1;
/** However wildly the times jump, sweeps look at no more than this many clients for each line. */
const SWEPT_PER_LINE = 64;
/** A line takes time in proportion to its client's history, which a flood would fill if a threshold is high. */
const COOLING_HISTORY_BYTES = 128;

/**
 * Flags a client with more matching requests in a window than its threshold, while it keeps to a few paths.
 *
 * Requests are counted, not estimated, in windows that slide by the second. The error is that of dropping
 * the fractions: requests that span between 59 and 60 seconds may not count as within a minute. Ones that span
 * 60 or more never do, so a client that keeps to the threshold is never flagged.
 *
 * Only the lines' own times are used, so the same lines give the same detections, live or later.
 */
export class Detector {
  private readonly clients: ClientTable;
  private readonly sketch: PathSketch;
  private readonly histories: Histories;
  /** After a pause this long, a client starts with no paths. */
  private readonly idleSeconds: number;
  private clock: LogClock;
  private marks = new Map<string, number[]>();
  private isSweepDue = false;
  private linesSinceSweep = 0;

  /** Throws a RangeError that names an option out of range. `seed` is for the hashes of paths. */
  constructor(
    private readonly options: DetectorOptions,
    private readonly seed = randomInt(2 ** 31),
  ) {
    checkOptions(options);
    this.idleSeconds = Math.max(options.shortWindowSeconds, options.longWindowSeconds);
    this.sketch = new PathSketch(options.maxPaths);
    this.histories = new Histories(Math.max(options.shortThreshold, options.longThreshold), this.idleSeconds);
    this.clients = new ClientTable(PATHS + this.sketch.bytes);
    this.clock = new LogClock(this.idleSeconds);
  }

  /** The options may differ from the snapshot's. Throws if the bytes are damaged or from a later release. */
  static restore(options: DetectorOptions, bytes: Uint8Array): Detector {
    const { header, clients: saved } = readSnapshot(bytes);
    const detector = new Detector(options, header.seed);
    detector.clock = new LogClock(detector.idleSeconds, header.clock);
    detector.marks = new Map(header.marks);
    detector.isSweepDue = header.isSweepDue;
    detector.linesSinceSweep = header.linesSinceSweep;

    const { clients, sketch, histories } = detector;
    for (const { key, lastSeen, flaggedAt, paths, times } of saved) {
      clients.open(key);
      clients.set(LAST_SEEN, lastSeen);
      clients.set(FLAGGED_AT, flaggedAt);
      sketch.load(clients.page, clients.offset + PATHS, paths);
      histories.write(clients.page, clients.offset + HISTORY, times, lastSeen);
    }
    return detector;
  }

  /** The number of clients that are remembered. */
  get size(): number {
    return this.clients.size;
  }

  /** Takes every request, since all count towards the paths. `matched` says whether it counts towards the rate. */
  observe(request: LogRequest, matched: boolean): Detection | undefined {
    const time = Math.floor(request.time / 1000);
    if (request.fromProxy || !(time > 0 && time < LAST_SECOND)) return undefined;
    if (this.clock.advance(time)) this.isSweepDue = true;
    if (++this.linesSinceSweep * SWEPT_PER_LINE >= this.size && this.isSweepDue) this.sweep();

    const { clients, sketch, histories } = this;
    clients.open(keyOf(request.client));
    const { page, offset } = clients;
    const pause = time - clients.get(LAST_SEEN);
    const isNewVisit = Math.abs(pause) >= this.idleSeconds;
    if (isNewVisit) sketch.clear(page, offset + PATHS);
    if (isNewVisit || pause > 0) clients.set(LAST_SEEN, time);

    const paths = sketch.add(page, offset + PATHS, hashPath(request.path, this.seed));
    if (paths > this.options.maxPaths) {
      // It can't be flagged for the rest of this visit, so its times are of no use.
      histories.clear(page, offset + HISTORY);
      return undefined;
    }
    if (!matched) return undefined;

    const times = histories.read(page, offset + HISTORY);
    insertTime(times, time);
    const coolsDown = this.coolsDown(clients.get(FLAGGED_AT), time);
    histories.write(page, offset + HISTORY, times, time, coolsDown ? COOLING_HISTORY_BYTES : Infinity);
    return coolsDown ? undefined : this.judge(request, time, times, paths);
  }

  /**
   * Tells of a detection that was made after the snapshot, at `at` milliseconds, so that reading the same lines
   * again doesn't repeat it. A client can be marked for several times.
   */
  markFlagged(address: string, at: number): void {
    const client = parseAddress(address);
    if (!client) throw new Error(`Not an address: ${JSON.stringify(address)}`);
    const name = formatAddress(client);
    this.marks.set(name, [...(this.marks.get(name) ?? []), Math.floor(at / 1000)]);
  }

  /** Pieces to be written one after the other. They are copies, so the detector may go on meanwhile. */
  snapshot(): Uint8Array[] {
    const { seed, isSweepDue, linesSinceSweep } = this;
    const header = { seed, clock: this.clock.state, isSweepDue, linesSinceSweep, marks: [...this.marks] };
    return writeSnapshot(header, this.savedClients());
  }

  private judge(request: LogRequest, time: number, times: number[], paths: number): Detection | undefined {
    const { clients, options } = this;
    const short = busiestWindow(times, time, options.shortWindowSeconds);
    const isShort = short > options.shortThreshold;
    const requests = isShort ? short : busiestWindow(times, time, options.longWindowSeconds);
    if (!isShort && requests <= options.longThreshold) return undefined;

    const address = formatAddress(request.client);
    const mark = this.marks.get(address)?.find((flaggedAt) => this.coolsDown(flaggedAt, time));
    clients.set(FLAGGED_AT, mark ?? time);
    if (mark !== undefined) return undefined;
    return {
      address,
      at: request.time,
      window: isShort ? 'short' : 'long',
      requests,
      paths,
      path: request.path,
    };
  }

  /** In both directions, because lines come late and files come in any order. */
  private coolsDown(flaggedAt: number, time: number): boolean {
    return flaggedAt !== 0 && Math.abs(time - flaggedAt) < this.options.cooldownSeconds;
  }

  private sweep(): void {
    const { clients, clock } = this;
    const { cooldownSeconds } = this.options;
    clients.retain(() => {
      if (clock.isNear(clients.get(LAST_SEEN), this.idleSeconds)) return true;
      const flaggedAt = clients.get(FLAGGED_AT);
      if (flaggedAt !== 0 && clock.isNear(flaggedAt, cooldownSeconds)) return true;
      this.histories.clear(clients.page, clients.offset + HISTORY);
      return false;
    });
    for (const [address, times] of this.marks) {
      if (times.every((time) => clock.isPast(time + cooldownSeconds))) this.marks.delete(address);
    }
    this.isSweepDue = false;
    this.linesSinceSweep = 0;
  }

  private *savedClients(): Generator<SavedClient> {
    const { clients } = this;
    for (let record = 0; record < clients.size; record++) {
      clients.select(record);
      yield {
        key: clients.key,
        lastSeen: clients.get(LAST_SEEN),
        flaggedAt: clients.get(FLAGGED_AT),
        paths: this.sketch.save(clients.page, clients.offset + PATHS),
        times: this.histories.read(clients.page, clients.offset + HISTORY),
      };
    }
  }
}
