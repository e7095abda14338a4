import { PrefixList } from '@irdb/addresses';
import type { Note } from '@irdb/terminal';
import type { DetectionSettings } from '../../config/detection.js';
import type { Detection } from '../../detectors/detector.js';
import { Detectors } from '../../detectors/detectors.js';
import { UnnamedProxies } from '../../detectors/unnamed-proxies.js';
import type { LogEvent } from '../../events/event.js';
import { Nothing } from '../../events/nothing.js';
import type { LogStatus } from '../../fleet/host-status.js';
import { mergeByTime } from '../../input/merge.js';
import { LogReader } from '../../parsers/log-reader.js';
import { counted, quote } from '../../wording.js';
import { LogHealth } from './log-health.js';

export interface Input {
  /** For messages. Inputs of one name are one log. */
  readonly name: string;
  /** When its last line was written, if that is known and it doesn't grow. It gives the year to lines without one. */
  readonly writtenAt?: number;
  /** The next lines, or undefined at the end. */
  next(): Promise<readonly string[] | undefined>;
}

interface Log {
  readonly reader: LogReader;
  readonly health: LogHealth;
}

/** Takes lines through the parsers and the detectors. */
export class Scanner {
  /** Set once the backlog is read. From then on, a line without a time of its own is of this moment. */
  isLive = false;
  private readonly logs = new Map<string, Log>();
  private readonly spared: PrefixList;
  private readonly proxies: UnnamedProxies;
  /** What may be forged or ancient is counted apart, so that it neither adds to nor hides a true detection. */
  private unproven: Detectors | undefined;
  private readonly totals = { read: 0, unparsed: 0, flagged: 0 };

  constructor(
    private readonly settings: DetectionSettings,
    private readonly note: Note,
  ) {
    this.spared = PrefixList.from([...settings.ignored, ...settings.trustedProxies]);
    this.proxies = new UnnamedProxies(note);
  }

  /** Reads the inputs for as long as they have lines. */
  scan(
    inputs: readonly Input[],
    detectors: Detectors,
    onDetection: (found: Detection) => void,
  ): Promise<void> {
    const sources = inputs.map((input) => async () => {
      const lines = await input.next();
      return lines && this.eventsOf(this.logOf(input), lines);
    });
    return mergeByTime(sources, this.judgeBy(detectors, onDetection));
  }

  /** Takes the events that waited for more lines, once it is clear that none will come. */
  settle(detectors: Detectors, onDetection: (found: Detection) => void): void {
    const judge = this.judgeBy(detectors, onDetection);
    for (const { reader } of this.logs.values())
      for (const event of reader.settle(Infinity)) judge(this.dated(event));
  }

  /** Takes lines of a log that are not to be counted, but that the next ones may refer to. */
  prime(name: string, lines: readonly string[]): void {
    const { reader } = this.logOf({ name });
    let time = NaN;
    for (const line of lines) {
      const outcome = reader.read(line, 0);
      if (!(outcome instanceof Nothing)) time = outcome.time;
    }
    reader.settle(time);
  }

  statusOf(name: string): LogStatus {
    return this.logs.get(name)?.health.status ?? { name, parsed: 0, unparsed: 0, problem: null };
  }

  /** Frees what is kept for a log that is gone. */
  forget(name: string): void {
    this.logs.delete(name);
  }

  /** Writes the summary, and returns whether every log with lines had some that parsed. */
  conclude(): boolean {
    const logs = [...this.logs.values()];
    for (const { health } of logs) health.judge(true);
    for (const field of this.settings.detectors.flatMap((detector) => detector.missingFields?.() ?? [])) {
      this.note(`warning: No line had the field ${quote(field)}, so its rule never matched.`);
    }
    const { read, unparsed, flagged } = this.totals;
    this.note(`${counted(read, 'line')} read, ${unparsed} unparsed, ${flagged} flagged`);
    return !logs.some(({ health }) => health.isUnintelligible);
  }

  private eventsOf({ reader, health }: Log, lines: readonly string[]): LogEvent[] {
    const events: LogEvent[] = [];
    for (const line of lines) {
      const outcome = reader.read(line, 0);
      health.add(line, outcome);
      if (!(outcome instanceof Nothing)) events.push(this.dated(outcome));
      else if (outcome.kind === 'unparsed') this.totals.unparsed++;
    }
    this.totals.read += lines.length;
    for (const event of reader.settle(events.at(-1)?.time ?? NaN)) events.push(this.dated(event));
    return events;
  }

  private dated(event: LogEvent): LogEvent {
    if (!Number.isNaN(event.time)) return event;
    return { ...event, time: Date.now(), doubt: event.doubt ?? (this.isLive ? undefined : 'undated') };
  }

  private judgeBy(detectors: Detectors, onDetection: (found: Detection) => void): (event: LogEvent) => void {
    const { spared, proxies, totals } = this;
    const flag = (detection: Detection): void => {
      totals.flagged++;
      onDetection(detection);
    };
    return (event) => {
      if (spared.size > 0 && spared.covers(event.client)) return;
      const isProven = event.doubt !== 'forgeable' && event.doubt !== 'undated';
      const counting = isProven ? detectors : (this.unproven ??= new Detectors(this.settings.detectors));
      const { request, kind } = event;
      const isVisit = kind === 'page_view' || kind === 'request';
      counting.observe(event, request !== undefined && proxies.observe(request, isVisit), flag);
    };
  }

  private logOf({ name, writtenAt }: Omit<Input, 'next'>): Log {
    const log = this.logs.get(name) ?? {
      reader: new LogReader(this.settings, () => writtenAt ?? Date.now()),
      health: new LogHealth(name, this.note),
    };
    this.logs.set(name, log);
    return log;
  }
}
