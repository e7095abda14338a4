import { bsdTime, isoTime } from '../time/time.js';
import { trimmed, type Message } from './message.js';

const PRIORITY = String.raw`(?:<\d{1,3}>)?`;
const ISO_TIME = String.raw`\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:[.,]\d{1,9})?(?:Z|[+-]\d\d:?\d\d)?`;
const BSD_TIME = String.raw`[A-Z][a-z]{2} [ \d]?\d \d\d:\d\d:\d\d(?:\.\d{1,9})?`;
const STRUCTURED_DATA = String.raw`(?:-|(?:\[(?:[^\]\\]|\\.)*\])+)`;
/** BusyBox and FreeBSD name the facility and the level after the host. */
const LEVEL = String.raw`(?:<?[a-z\d]+\.[a-z]+>? )?`;

/** Nothing else can stand there, since Dovecot's own file has a user name in its place. */
const HOST = String.raw`[\w.:%@/-]+(?<!:)`;

const RFC_5424 = new RegExp(
  String.raw`^${PRIORITY}1 (${ISO_TIME}|-) (\S+) (\S+) (\S+) \S+ ${STRUCTURED_DATA} \uFEFF?`,
);
/** A tag has no colon inside, or the client `2001:db8::` could pass for one. */
const RFC_3164 = new RegExp(
  String.raw`^${PRIORITY}(${BSD_TIME}|${ISO_TIME}) (?:(?:(${HOST}) ${LEVEL})?([^\s:[]+)(?:\[([^\s:\]]*)\])?: +)?`,
);
const [SPACE, LETTER_M] = [0x20, 0x6d];
const REPEATED = /^message repeated (\d{1,9}) times: \[ ?(.*)\]$/s;
const REPEATS_THE_LAST = /^(?:(\S+) )?last message repeated (\d{1,9}) times?$/;

interface Header extends Pick<Message, 'program' | 'pid' | 'host' | 'time'> {
  readonly text: string;
}

/** Reads the syslog headers of one log: RFC 5424, and RFC 3164 with either kind of time. */
export class Syslog {
  /** The line before. A process mostly writes several in one second, so its header is often that of the next. */
  private header: Header = { text: '', program: '', pid: '', host: '', time: NaN };
  private text = '';

  /** `writtenBy` gives a time that no line is later than. */
  constructor(private readonly writtenBy: () => number) {}

  /** Gives undefined if there is no header. `outerTime` goes before the header's, which may lack zone and year. */
  open(whole: string, line: number, outerTime = NaN): Message | undefined {
    let header = this.isHeaderOf(whole) ? this.header : this.headerOf(whole);
    if (!header) return undefined;
    const time = Number.isNaN(outerTime) ? header.time : outerTime;
    let text = trimmed(whole.slice(header.text.length));
    let repeats = 1;

    const again = header.program === '' ? REPEATS_THE_LAST.exec(text) : null;
    const repeated = text.length > 0 && text.charCodeAt(0) === LETTER_M ? REPEATED.exec(text) : null;
    if (again && this.header.host === (again[1] ?? '')) {
      [header, text, repeats] = [this.header, this.text, Number(again[2])];
    } else if (repeated) {
      [text, repeats] = [repeated[2] ?? '', Number(repeated[1])];
    }
    this.header = header;
    this.text = text;
    const { program, pid, host } = header;
    return { text, whole, line, program, pid, host, stream: '', time, repeats, sender: undefined };
  }

  private isHeaderOf(whole: string): boolean {
    const { program, text } = this.header;
    // The last digit of the process is the likeliest to differ, and cheap to compare.
    const at = text.length - 4;
    return (
      program !== '' &&
      at < whole.length &&
      whole.charCodeAt(at) === text.charCodeAt(at) &&
      whole.slice(0, text.length) === text
    );
  }

  private headerOf(whole: string): Header | undefined {
    const parts = RFC_3164.exec(whole) ?? RFC_5424.exec(whole);
    if (!parts) return undefined;
    const program = parts[3] === '-' ? '' : (parts[3] ?? '');
    return {
      text: parts[0],
      program,
      pid: parts[4] ?? '',
      host: parts[2] ?? '',
      time: this.timeOf(parts[1] ?? ''),
    };
  }

  private timeOf(stamp: string): number {
    return stamp.length > 3 && stamp.charCodeAt(3) === SPACE
      ? bsdTime(stamp, this.writtenBy())
      : isoTime(stamp, 'local');
  }
}
