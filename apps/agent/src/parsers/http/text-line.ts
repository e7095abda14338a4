import type { Prefix } from '@irdb/addresses';
import { COMMON_TIME_LENGTH, commonTimeAt } from '../time.js';
import type { Field, LogRequest } from './log-request.js';
import type { Proxies } from './proxies.js';
import { closingQuote, quotedFields, unescapeField } from './quoting.js';
import { methodOf, normalizePath, protocolOf, urlOf, withoutPort } from './url.js';

const HOST_AND_CLIENT = String.raw`^(?:([^ ]*[^ ,]) )??((?:[^ ,]*, *)*[^ ,]+)`;
/** The client stands before the first `-`, so nothing in the user name, which comes after it, can move it. */
const HEAD = new RegExp(`${HOST_AND_CLIENT} - (.*)$`, 's');
/** With an identd name in place of the `-`, only the number of words tells which one is the client. */
const HEAD_WITH_IDENT = new RegExp(`${HOST_AND_CLIENT} [^ ]+ ([^ ]+)$`);
const STATUS = /" (?:\d{3}|-) (?:\d+|-)(?= |$)/y;

/** What stands before the time. */
interface Head {
  readonly host: string;
  readonly client: string;
  readonly user: string;
}

/**
 * Reads `[HOST] CLIENT IDENT USER [TIME] "REQUEST" STATUS BYTES ["REFERRER" "AGENT" ["FORWARDED"]]`.
 *
 * A user name can hold spaces, brackets and a whole false time, but servers escape its quotes. So the first
 * `] "` ends the true time, and from there on only unescaped quotes divide the fields.
 */
export function parseTextLine(line: string, proxies: Proxies): LogRequest | undefined {
  const timeEnd = line.indexOf('] "');
  const headEnd = timeEnd - COMMON_TIME_LENGTH - 2;
  if (headEnd < 0 || !line.startsWith(' [', headEnd)) return undefined;
  const time = commonTimeAt(line, headEnd + 2);
  const requestEnd = closingQuote(line, timeEnd + 3);
  if (Number.isNaN(time) || requestEnd < 0) return undefined;

  STATUS.lastIndex = requestEnd;
  if (!STATUS.test(line)) return undefined;
  const tailStart = STATUS.lastIndex;

  const head = readHead(line, headEnd);
  const client = head && proxies.clientOf(head.client, () => forwardedFor(line, tailStart));
  if (!client) return undefined;
  const request = unescapeField(line.slice(timeEnd + 3, requestEnd));
  return new TextRequest(client, proxies.includes(client), time, head, request, line, requestEnd, tailStart);
}

function readHead(line: string, end: number): Head | undefined {
  const space = line.indexOf(' ');
  if (space + 3 <= end && line.startsWith(' - ', space)) {
    return { host: '', client: line.slice(0, space), user: line.slice(space + 3, end) };
  }
  const text = line.slice(0, end);
  const [, host = '', client, user = ''] = HEAD.exec(text) ?? HEAD_WITH_IDENT.exec(text) ?? [];
  return client === undefined ? undefined : { host, client, user };
}

/** A chain that was cut off is not used: it has lost the hops that can be believed. */
function forwardedFor(line: string, tailStart: number): string {
  const { values, isCutOff } = quotedFields(line, tailStart, 3);
  return isCutOff ? '' : (values[2] ?? '');
}

class TextRequest implements LogRequest {
  private normalized: string | undefined;

  constructor(
    readonly client: Prefix,
    readonly fromProxy: boolean,
    readonly time: number,
    private readonly head: Head,
    private readonly request: string,
    private readonly line: string,
    private readonly requestEnd: number,
    private readonly tailStart: number,
  ) {}

  get path(): string {
    return (this.normalized ??= normalizePath(urlOf(this.request)));
  }

  field(name: Field): string {
    switch (name) {
      case 'url':
        return urlOf(this.request);
      case 'method':
        return methodOf(this.request);
      case 'protocol':
        return protocolOf(this.request);
      case 'status':
      case 'bytes':
        return (
          this.line.slice(this.requestEnd + 2, this.tailStart).split(' ')[name === 'status' ? 0 : 1] ?? ''
        );
      case 'referrer':
        return quotedFields(this.line, this.tailStart, 1).values[0] ?? '';
      case 'user_agent':
        return quotedFields(this.line, this.tailStart, 2).values[1] ?? '';
      case 'user':
        return unescapeField(this.head.user);
      case 'host':
        return withoutPort(this.head.host);
    }
  }

  jsonField(): undefined {
    return undefined;
  }
}
