import type { Prefix } from '@irdb/addresses';
import type { Message } from '../../envelopes/message.js';
import type { LogRequest } from '../../events/log-request.js';
import { Nothing } from '../../events/nothing.js';
import { caddyConsoleEntry } from './caddy-console.js';
import { ALB, CLASSIC_ELB, NPM, OLD_INGRESS } from './formats/built-in.js';
import { LogFormat } from './formats/log-format.js';
import { parseHaproxyLine } from './haproxy-line.js';
import { IisLog } from './iis-log.js';
import { parseJson, readJsonEntry, type Json } from './json-line.js';
import { Proxies } from './proxies.js';
import { isCaddyMessage, isServerMessage } from './server-messages.js';
import { Heads } from './text-head.js';
import { parseTextLine } from './text-line.js';

export { checkLogFormat } from './formats/log-format.js';

export interface LineOptions {
  readonly trustedProxies: readonly Prefix[];
  /** Formats of nginx's or Apache's, each of which has passed `checkLogFormat`. They are tried first, in order. */
  readonly logFormats?: readonly string[];
}

type Outcome = LogRequest | Nothing | undefined;

const PROSE = /^[a-z]+[ _(]|^\(/i;
const BRACE = 0x7b;
const BRACKET = 0x5b;
const AWS = [ALB];
const AWS_WITH_CLASSIC = [ALB, CLASSIC_ELB];

const BESIDE_REQUESTS = Nothing.understood("a web server's message that tells of no request");
const WITHOUT_REQUESTS = Nothing.foreign("a web server's error or status message, not its access log");

/**
 * Reads the lines of one log. It recognises the format of each by itself, so that one input can mix them.
 *
 * Every format is matched from the line's start, and holds its server's own text up to the address, or its bare
 * quotes or tabs. So what a client writes into a line of one format doesn't make it a line of another.
 */
export class LineParser {
  private readonly proxies: Proxies;
  private readonly given: readonly LogFormat[];
  private readonly heads = new Heads();
  private readonly iis: IisLog;
  private hasRequests = false;

  constructor({ trustedProxies, logFormats = [] }: LineOptions) {
    this.proxies = new Proxies(trustedProxies);
    this.given = logFormats.map((format) => new LogFormat(format));
    this.iis = new IisLog(this.proxies);
  }

  /** Never throws. Gives undefined unless the line is in one of the formats. */
  parse(message: Message): Outcome {
    const outcome = this.given.length === 0 ? this.parseKnown(message) : this.parseGiven(message);
    if (outcome && !(outcome instanceof Nothing)) this.hasRequests = true;
    return outcome;
  }

  private parseGiven(message: Message): Outcome {
    const whole = firstOf(this.given, (format) => format.parse(message, this.proxies));
    if (whole) return whole;
    // A line that only starts like a given format may be a whole one of a known format, with a chain at its end.
    const known = this.parseKnown(message);
    if (known && !(known instanceof Nothing)) return known;
    return firstOf(this.given, (format) => format.parseStart(message, this.proxies)) ?? known;
  }

  private parseKnown(message: Message): Outcome {
    const { text } = message;
    const { proxies } = this;
    if (text.charCodeAt(0) === BRACE) return this.readEntry(parseJson(text), text);
    // Every other format has quotes, or starts as IIS's lines do. This spares a system's log all the tests below.
    if (message.program !== '' && !text.includes('"') && PROSE.test(text)) return undefined;
    // IIS escapes no quotes, so neighbouring columns could look like the middle of a combined line.
    const columns = this.iis.hasHeader ? this.iis.parse(text) : undefined;
    if (columns) return columns;
    const mayBeIngress = text.charCodeAt(text.indexOf(' ') + 3) === BRACKET;
    const combined =
      (mayBeIngress ? OLD_INGRESS.parse(message, proxies) : undefined) ??
      parseTextLine(text, this.heads, proxies);
    if (combined && !(combined instanceof Nothing)) return combined;
    // A refusal waits for the other formats, in which a client's unescaped quotes may have brought it about.
    return (
      this.parseRare(message) ??
      combined ??
      (this.iis.hasHeader ? undefined : this.iis.parse(text)) ??
      (isServerMessage(text) ? this.noRequest() : undefined)
    );
  }

  private parseRare(message: Message): Outcome {
    const { text, time, program } = message;
    // The time that leads a classic load balancer's line has been taken for a syslog header without a tag.
    const formats = text.startsWith('[') ? NPM : program === '' ? AWS_WITH_CLASSIC : AWS;
    return (
      parseHaproxyLine(message, this.proxies) ??
      (text.includes('"') ? this.parseBuiltIn(formats, message) : undefined) ??
      this.readEntry(caddyConsoleEntry(text, time), text)
    );
  }

  private parseBuiltIn(formats: readonly LogFormat[], message: Message): Outcome {
    return (
      firstOf(formats, (format) => format.parse(message, this.proxies)) ??
      firstOf(formats, (format) => format.parseStart(message, this.proxies))
    );
  }

  private readEntry(entry: Json | undefined, text: string): Outcome {
    if (!entry) return undefined;
    return isCaddyMessage(entry) ? this.noRequest() : readJsonEntry(entry, text, this.proxies);
  }

  /** A container's log mixes these messages with requests. A file that has nothing else is the wrong file. */
  private noRequest(): Nothing {
    return this.hasRequests ? BESIDE_REQUESTS : WITHOUT_REQUESTS;
  }
}

function firstOf(formats: readonly LogFormat[], parse: (format: LogFormat) => Outcome): Outcome {
  for (const format of formats) {
    const outcome = parse(format);
    if (outcome) return outcome;
  }
  return undefined;
}
