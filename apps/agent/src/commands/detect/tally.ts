import type { Note } from '@irdb/terminal';
import { OVERLONG } from '../../input/line-splitter.js';
import type { LineParser, LogRequest } from '../../parsers/http/index.js';
import { counted, quote } from '../../wording.js';

/** A log that goes on is given this long, or this many lines, to come up with one that parses. */
const PATIENCE = { ms: 2000, lines: 1000 };

/** Parses the lines of one log, counts them, and speaks up if none of them parses. */
export class Tally {
  read = 0;
  unparsed = 0;
  private sample: string | undefined;
  private hasComplained = false;

  constructor(
    private readonly name: string,
    private readonly parser: LineParser,
    private readonly note: Note,
  ) {}

  get isUnintelligible(): boolean {
    return this.read > 0 && this.unparsed === this.read;
  }

  parse(lines: readonly string[]): LogRequest[] {
    const requests: LogRequest[] = [];
    for (const line of lines) {
      const request = line === OVERLONG ? undefined : this.parser.parse(line);
      if (request) requests.push(request);
      else this.sample ??= this.firstUnparsed(line);
    }
    this.read += lines.length;
    this.unparsed += lines.length - requests.length;
    if (this.read >= PATIENCE.lines) this.complain();
    return requests;
  }

  /** Says, once, that no line has parsed, if that is so. */
  complain(): void {
    if (!this.isUnintelligible || this.hasComplained) return;
    this.hasComplained = true;
    this.note(`error: No line of ${this.name} parses, so NO ATTACK IN IT CAN BE DETECTED.`);
    this.note(`  First line: ${this.sample ?? ''}`);
    this.note(
      '  Expected: Apache common or combined, or the JSON of Caddy, Traefik or nginx, with an IP address as the client.',
    );
  }

  private firstUnparsed(line: string): string {
    setTimeout(() => this.complain(), PATIENCE.ms).unref();
    return line === OVERLONG ? OVERLONG.trim() : quote(line);
  }
}

export function summarize(tallies: readonly Tally[], flagged: number): string {
  const read = tallies.reduce((sum, tally) => sum + tally.read, 0);
  const unparsed = tallies.reduce((sum, tally) => sum + tally.unparsed, 0);
  return `${counted(read, 'line')} read, ${unparsed} unparsed, ${flagged} flagged`;
}
