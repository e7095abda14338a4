import { PrefixList } from '@irdb/addresses';
import type { Note } from '@irdb/terminal';
import type { Detection, Detector } from '../../detectors/counting/index.js';
import { mergeByTime } from '../../input/merge.js';
import { LineParser } from '../../parsers/http/index.js';
import { quote } from '../../wording.js';
import type { Settings } from './settings.js';
import { summarize, Tally } from './tally.js';

export interface Input {
  /** For messages. Inputs of one name are counted together. */
  readonly name: string;
  /** The next lines, or undefined at the end. */
  next(): Promise<readonly string[] | undefined>;
}

/** Takes lines through the parser, the rules and the detector. */
export class Scanner {
  private readonly tallies = new Map<string, Tally>();
  private readonly parser: LineParser;
  private readonly ignored: PrefixList;
  private flagged = 0;

  constructor(
    private readonly settings: Pick<Settings, 'trustedProxies' | 'ignored' | 'rules'>,
    private readonly note: Note,
  ) {
    this.parser = new LineParser({ trustedProxies: settings.trustedProxies });
    this.ignored = PrefixList.from(settings.ignored);
  }

  /** Reads the inputs to their ends. */
  scan(inputs: readonly Input[], detector: Detector, onDetection: (found: Detection) => void): Promise<void> {
    const { rules } = this.settings;
    const sources = inputs.map((input) => async () => {
      const lines = await input.next();
      return lines && this.tallyOf(input.name).parse(lines);
    });
    return mergeByTime(sources, (request) => {
      if (request.fromProxy || (this.ignored.size > 0 && this.ignored.covers(request.client))) return;
      const detection = detector.observe(request, rules.matches(request));
      if (!detection) return;
      this.flagged++;
      onDetection(detection);
    });
  }

  /** Writes the summary, and returns whether every log with lines had some that parsed. */
  conclude(): boolean {
    const tallies = [...this.tallies.values()];
    for (const tally of tallies) tally.complain();
    for (const field of this.settings.rules.missingFields()) {
      this.note(`warning: No line had the field ${quote(field)}, so its rule never matched.`);
    }
    this.note(summarize(tallies, this.flagged));
    return !tallies.some((tally) => tally.isUnintelligible);
  }

  private tallyOf(name: string): Tally {
    const tally = this.tallies.get(name) ?? new Tally(name, this.parser, this.note);
    this.tallies.set(name, tally);
    return tally;
  }
}
