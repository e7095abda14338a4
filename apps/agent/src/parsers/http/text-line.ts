import type { Prefix } from '@irdb/addresses';
import type { Field, LogRequest } from '../../events/log-request.js';
import { Nothing } from '../../events/nothing.js';
import { COMMON_TIME_LENGTH, commonTimeAt } from '../../time/time.js';
import type { Proxies } from './proxies.js';
import { closingQuote, quotedFieldAt, unescapeField } from './quoting.js';
import { BaseRequest } from './request.js';
import type { Head, Heads } from './text-head.js';
import { methodOf, protocolOf, urlOf, withoutPort } from './url.js';

const STATUS = /" (?:\d{3}|-) (?:\d+|-)(?= |$)/y;
const TRAEFIK_END = / \d+ms$/;
const MINUS = 0x2d;
const ZERO = 0x30;
/** Where the seconds stand in ` [10/Oct/2000:13:55:36 -0700`. */
const SECONDS_AT = 20;
/** V8 compares a slice of up to so many characters twice as fast as a longer one. */
const SHORT = 12;

/** The minute of the line before, which is nearly always that of the next. */
let last = { date: '', minute: '', zone: '', start: NaN };

/**
 * Reads `[HOST] CLIENT IDENT USER [TIME] "REQUEST" STATUS BYTES ["REFERRER" "AGENT" ["FORWARDED"]]`.
 *
 * A user name can hold spaces, brackets and a whole false time, but servers escape its quotes. So the first
 * `] "` ends the true time, and from there on only unescaped quotes divide the fields.
 */
export function parseTextLine(
  line: string,
  heads: Heads,
  proxies: Proxies,
): LogRequest | Nothing | undefined {
  const timeEnd = line.indexOf('] "');
  const headEnd = timeEnd - COMMON_TIME_LENGTH - 2;
  if (headEnd < 0) return undefined;
  const time = timeAt(line, headEnd);
  const requestEnd = closingQuote(line, timeEnd + 3);
  if (Number.isNaN(time) || requestEnd < 0) return undefined;

  STATUS.lastIndex = requestEnd;
  if (!STATUS.test(line)) return undefined;
  const tailStart = STATUS.lastIndex;

  const head = heads.read(line, headEnd);
  if (!head || head instanceof Nothing) return head;
  const client = proxies.clientOf(head.client, () => forwardedFor(line, tailStart));
  if (!client) return undefined;
  const request = unescapeField(line.slice(timeEnd + 3, requestEnd));
  return new TextRequest(client, proxies.includes(client), time, head, request, line, requestEnd, tailStart);
}

/** `at` is the space before the time's bracket. */
function timeAt(line: string, at: number): number {
  const date = line.slice(at, at + SHORT);
  const minute = line.slice(at + SHORT, at + SECONDS_AT);
  const zone = line.slice(at + SECONDS_AT + 2, at + COMMON_TIME_LENGTH + 2);
  if (minute !== last.minute || date !== last.date || zone !== last.zone) {
    const start = date.startsWith(' [') ? commonTimeAt(`${date}${minute}00${zone}`, 2) : NaN;
    last = { date, minute, zone, start };
  }
  const seconds = digitAt(line, at + SECONDS_AT) * 10 + digitAt(line, at + SECONDS_AT + 1);
  return seconds <= 60 ? last.start + seconds * 1000 : NaN;
}

function digitAt(line: string, at: number): number {
  const digit = line.charCodeAt(at) - ZERO;
  return digit >= 0 && digit <= 9 ? digit : NaN;
}

function forwardedFor(line: string, tailStart: number): string {
  const start = quotedFieldAt(line, tailStart, 2);
  if (start < 0) return '';
  const end = closingQuote(line, start + 1);
  // A chain that was cut off has lost the hops that can be believed.
  if (end < 0) return '';
  // Traefik logs no chain here and doesn't escape quotes, so this would be the end of a forged user agent.
  if (line.endsWith('ms') && TRAEFIK_END.test(line) && line.includes('"', end + 1)) return '';
  return unescapeField(line.slice(start + 1, end));
}

class TextRequest extends BaseRequest {
  constructor(
    client: Prefix,
    fromProxy: boolean,
    time: number,
    private readonly head: Head,
    private readonly request: string,
    private readonly line: string,
    private readonly requestEnd: number,
    private readonly tailStart: number,
  ) {
    super(client, fromProxy, time);
  }

  field(name: Field): string {
    switch (name) {
      case 'url':
        return urlOf(this.request);
      case 'method':
        return methodOf(this.request);
      case 'status':
        return this.line.slice(this.requestEnd + 2, this.statusEnd());
      case 'user':
        return unescapeField(this.head.user);
      case 'protocol':
        return protocolOf(this.request);
      case 'bytes':
        return this.line.slice(this.statusEnd() + 1, this.tailStart);
      case 'referrer':
        return this.quoted(0);
      case 'user_agent':
        return this.quoted(1);
      case 'host':
        return withoutPort(this.head.host);
    }
  }

  protected chain(): string {
    const { client } = this.head;
    return client.includes(',') ? client : forwardedFor(this.line, this.tailStart);
  }

  private statusEnd(): number {
    return this.requestEnd + (this.line.charCodeAt(this.requestEnd + 2) === MINUS ? 3 : 5);
  }

  /** Syslog may have cut off the field's end. */
  private quoted(skipped: number): string {
    const start = quotedFieldAt(this.line, this.tailStart, skipped);
    if (start < 0) return '';
    const end = closingQuote(this.line, start + 1);
    return unescapeField(this.line.slice(start + 1, end < 0 ? undefined : end));
  }
}
