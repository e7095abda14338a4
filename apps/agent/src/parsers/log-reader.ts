import { Envelopes } from '../envelopes/envelopes.js';
import type { Message } from '../envelopes/message.js';
import type { LogEvent } from '../events/event.js';
import { Nothing } from '../events/nothing.js';
import { HttpParser } from './http/http-parser.js';
import type { LineOptions } from './http/line-parser.js';
import { mailParsers } from './mail/mail-parsers.js';
import { NO_LOGIN, type Parser } from './parser.js';
import { readByPatterns, type OwnService } from './pattern/own-service.js';
import { isGenuine } from './senders.js';
import { Spills } from './spills.js';
import { SshParser } from './ssh/ssh-parser.js';

export interface ReaderOptions extends LineOptions {
  readonly ownServices?: readonly OwnService[];
  /** Set where all of a host's containers are read, and so also those of databases and the like. */
  readonly hasOtherContainers?: boolean;
}

const UNKNOWN = Nothing.unparsed('not in a known format');
const EMPTY = Nothing.foreign('an empty line');
const FORGED = Nothing.foreign('the journal shows that it does not come from the program that it names');
const OTHER_PROGRAM = Nothing.foreign('from a program that no parser reads');
const NO_PATTERN = Nothing.foreign('fits no known format, and no pattern');

/** Turns the lines of one log into events. Each line is recognised by itself, so a log can mix services. */
export class LogReader {
  private readonly envelopes: Envelopes;
  private readonly services: readonly Parser[];
  private readonly http: HttpParser;
  /** In the order in which they get a message that has no tag. */
  private readonly parsers: readonly Parser[];
  private readonly spills = new Spills();
  /** The program of the line before, which is mostly that of the next. */
  private last: { program: string; owner?: Parser } = { program: '' };

  /** `writtenBy` gives a time that no line is later than, for those that name no year. */
  constructor(
    private readonly options: ReaderOptions,
    private readonly writtenBy: () => number = Date.now,
  ) {
    this.envelopes = new Envelopes(writtenBy);
    this.services = [new SshParser(), ...mailParsers()];
    this.http = new HttpParser(options);
    this.parsers = [this.http, ...this.services];
  }

  /** `text` has no line feed, and its message is at most 64 KiB. Never throws, and takes time linear in the text. */
  read(text: string, line: number): LogEvent | Nothing {
    const opened = this.envelopes.open(text, line);
    if (opened instanceof Nothing) return opened;
    if (opened.text === '') return EMPTY;
    const message: Message = this.spills.covers(opened) ? { ...opened, isForgeable: true } : opened;

    const owner = this.ownerOf(message.program);
    if (!isGenuine(message, owner !== undefined)) return FORGED;
    const outcome = owner ? (owner.parse(message) ?? NO_LOGIN) : this.readUnowned(message);
    if (outcome && !(outcome instanceof Nothing)) return outcome;
    return this.readByPatterns(message) ?? outcome ?? this.passOver(message);
  }

  /** Events that waited for a line which, by this time of the log, will not come any more. */
  settle(time: number): LogEvent[] {
    return this.services.flatMap((parser) => parser.settle?.(time) ?? []);
  }

  private ownerOf(program: string): Parser | undefined {
    if (program !== this.last.program) {
      this.last = {
        program,
        owner: program === '' ? undefined : this.services.find((parser) => parser.owns(program)),
      };
    }
    return this.last.owner;
  }

  private readUnowned(message: Message): LogEvent | Nothing | undefined {
    // A web server logs under any tag that its operator has chosen.
    if (message.program !== '') return this.http.parse(message);
    for (const parser of this.parsers) {
      const outcome = parser.parse(message);
      if (!outcome) continue;
      if (parser.maySpill?.(message, outcome)) this.spills.open(message);
      return outcome;
    }
    return undefined;
  }

  private readByPatterns(message: Message): LogEvent | Nothing | undefined {
    for (const service of this.options.ownServices ?? []) {
      const outcome = readByPatterns(service, message, this.writtenBy);
      if (outcome) return outcome;
    }
    return undefined;
  }

  /** Tells a line that we should have been able to read from one that is somebody else's. */
  private passOver({ program, stream, text }: Message): Nothing {
    if (this.http.owns(program) || text.includes('HTTP/')) return UNKNOWN;
    const { ownServices = [], hasOtherContainers } = this.options;
    if (ownServices.some((service) => service.program === program)) return NO_LOGIN;
    if (program !== '' || (hasOtherContainers && stream !== '')) return OTHER_PROGRAM;
    // Most lines of a log that a user has described are no failures.
    return ownServices.some((service) => service.program === undefined) ? NO_PATTERN : UNKNOWN;
  }
}
