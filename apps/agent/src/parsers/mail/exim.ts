import type { Message } from '../../envelopes/message.js';
import type { LogEvent } from '../../events/event.js';
import { Nothing } from '../../events/nothing.js';
import { NO_LOGIN, type Parser } from '../parser.js';
import { readEximHost } from './exim-host.js';
import {
  AMBIGUOUS,
  dated,
  FAILED_LOGIN,
  LOGIN,
  mailEvent,
  MAYBE_CUT,
  mayBeCut,
  NO_GUESS,
  RELAY_ATTEMPT,
  SERVER_FAULT,
  type Deed,
} from './outcomes.js';
import { Tally } from './tally.js';

/** The number of the piece, if Exim has cut the line for syslog, then the time and the process. */
const HEAD =
  /^(?:\[(\d+)[/\\]\d+\] )?(?:(\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(?:\.\d{3})?(?: [+-]\d{4})?) )?(?:\[\d+\] )?/;
const MESSAGE_ID = String.raw`\w{6}-\w{6,11}-\w{2,4}`;
/** Many programs start a line with such a time, so without a tag it takes one of Exim's phrases too. */
const OWN_LINE = new RegExp(
  String.raw`^(?:${MESSAGE_ID} |\S+ authenticator failed |(?:DS ?)?H=|U=|cwd=|exim \d|pid \d+: |SMTP |TLS |(?:Start|End) queue run|` +
    String.raw`no (?:host name|IP address|MAIL in) |unexpected disconnection |rejected \w+ from |[Cc]onnection from \[|Warning: (?:purging|No server cert))`,
);

/** A kind of line that may count. */
interface Shape {
  /** Matches up to the client's host, and holds no text that could imitate one. */
  readonly start: RegExp;
  /** What every line that counts has somewhere. It keeps ordinary mail from being called ambiguous. */
  readonly sign: string;
  /** Decides by what follows the host. */
  judge(rest: string): Deed | Nothing;
}

const SHAPES: readonly Shape[] = [
  {
    start: /^[\w.-]+ authenticator failed for (?:H=)?/,
    sign: '[',
    judge(rest) {
      if (/^(?: U=.*)?(?: Ci=\d+)?: 535 /.test(rest)) return FAILED_LOGIN;
      return rest.includes(': 435 ') ? SERVER_FAULT : NO_GUESS;
    },
  },
  {
    start: /^ ?(?:DS ?)?H=/,
    sign: ': relay not permitted',
    judge(rest) {
      if (!rest.includes(' rejected RCPT ') || !rest.endsWith(': relay not permitted')) return NO_LOGIN;
      // Exim cuts a recipient at 100 bytes, so one in quotes can end the line with a verdict of its own.
      return rest.includes('"', rest.indexOf(' F=<')) ? AMBIGUOUS : RELAY_ATTEMPT;
    },
  },
  {
    // Exim logs a login only with each mail. The name from identd, `U=`, could imitate the protocol after it.
    start: new RegExp(String.raw`^${MESSAGE_ID} <= [^\s"\\]+(?: R=\S+)?(?: DS)? H=`),
    sign: ' A=',
    judge: (rest) => (/^(?: Ci=\d+)?(?: TFO\*?)? P=\w*smtps?a /.test(rest) ? LOGIN : NO_LOGIN),
  },
];

const COPIED_WITHIN = 60_000;
const COPY = Nothing.understood("the reject log's copy of a line");
const LATER_PIECE = Nothing.understood('the rest of an earlier line');
const REJECT_LOG = Nothing.unparsed(
  "Exim's reject log, in which a client can write lines: read the main log",
);

/** Reads Exim's main log, from its own file or from syslog. */
export class EximParser implements Parser {
  private readonly awaitingCopy = new Tally(COPIED_WITHIN);

  owns(program: string): boolean {
    return program === 'exim' || program === 'exim4';
  }

  parse(message: Message): LogEvent | Nothing | undefined {
    const [{ length } = '', piece, stamp] = HEAD.exec(message.text) ?? [];
    const text = message.text.slice(length);
    if (message.program === '') {
      if (message.text.startsWith('Envelope-from: <')) return REJECT_LOG;
      if (stamp === undefined || !OWN_LINE.test(text)) return undefined;
    }
    if (piece !== undefined && piece !== '1') return LATER_PIECE;

    const shape = SHAPES.find(({ start, sign }) => start.test(text) && text.includes(sign));
    if (!shape) return NO_LOGIN;
    if (piece !== undefined || mayBeCut(text)) return MAYBE_CUT;
    const host = readEximHost(text.replace(shape.start, ''));
    if (!host) return AMBIGUOUS;
    const deed = shape.judge(host.rest);
    if (deed instanceof Nothing) return deed;
    const repeats = message.program === '' || deed === LOGIN ? message.repeats : this.originalsIn(message);
    return repeats === 0
      ? COPY
      : mailEvent({ ...dated(message, stamp), repeats }, 'exim', deed, host.address);
  }

  /** Syslog gets each refusal twice, for the main log and for the reject log, and may fold the two into one line. */
  private originalsIn({ host, pid, text, time, repeats }: Message): number {
    const key = `${host} ${pid} ${text}`;
    const unpaired = repeats - Number(this.awaitingCopy.take(key, time));
    if (unpaired % 2 === 1) this.awaitingCopy.add(key, time);
    return Math.ceil(unpaired / 2);
  }
}
