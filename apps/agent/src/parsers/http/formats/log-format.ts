import type { Prefix } from '@irdb/addresses';
import type { Message } from '../../../envelopes/message.js';
import type { LogRequest } from '../../../events/log-request.js';
import { Nothing } from '../../../events/nothing.js';
import { jsonTime } from '../../../time/time.js';
import { jsonFieldOf, parseJson, type Json } from '../json-line.js';
import type { Proxies } from '../proxies.js';
import { unescapeField } from '../quoting.js';
import { DividedRequest, type Part } from '../request.js';
import { checkLayout, rolesOf, type Roles } from './check.js';
import { layoutOf, type Layout } from './syntax.js';
import { FENCE, Template } from './template.js';

type Outcome = LogRequest | Nothing | undefined;

const UNCERTAIN = Nothing.unparsed(
  "a client's text lets the line fit its format in two ways: put that variable in double quotes",
);

/** Throws an error that names the cause if lines in this format of nginx's or Apache's can't be read safely. */
export function checkLogFormat(format: string): void {
  new LogFormat(format);
}

/** Reads the lines of one format. It keeps nothing from line to line, so logs can share it. */
export class LogFormat {
  private readonly roles: Roles;
  private readonly whole: Template;
  private readonly start: Template | undefined;
  /** What the start of a line could be taken for. */
  private readonly looksLike: 'syslog' | 'compose' | undefined;

  /** With `isOpen`, a line may go on after the format's end. Throws as `checkLogFormat` does. */
  constructor(format: string, isOpen = false) {
    const layout = layoutOf(format);
    this.roles = rolesOf(layout);
    this.whole = new Template(layout, isOpen);
    checkLayout(layout, this.roles, this.whole.loose);
    const start = startOf(layout, this.roles);
    this.start = start && new Template(start, true);

    const [before, after = ''] = layout.literals;
    if (before === '' && layout.variables[0]?.name === '$time_iso8601' && after.startsWith(' ')) {
      this.looksLike = 'syslog';
    } else if (before === '' && after.startsWith(' | ')) {
      this.looksLike = 'compose';
    }
  }

  parse(message: Message, proxies: Proxies): Outcome {
    return this.readMessage(this.whole, message, proxies);
  }

  /** Reads a line that was cut off, or is otherwise damaged, after all that matters. */
  parseStart(message: Message, proxies: Proxies): Outcome {
    return this.start && this.readMessage(this.start, message, proxies);
  }

  private readMessage(template: Template, message: Message, proxies: Proxies): Outcome {
    const inner = this.read(template, message.text, proxies);
    const restored = this.restore(message);
    const outer = restored === undefined ? undefined : this.read(template, restored, proxies);
    // A client's text may be what looked like the envelope's end and a line inside.
    return inner && outer ? UNCERTAIN : (inner ?? outer);
  }

  /** Puts back a start that was taken off as an envelope. */
  private restore({ text, time, host, program }: Message): string | undefined {
    if (this.looksLike === 'compose') return host !== '' && program === '' ? `${host} | ${text}` : undefined;
    if (this.looksLike === undefined || Number.isNaN(time)) return undefined;
    const tag = program === '' && host === '' ? '' : `${host} ${program}: `.trimStart();
    return `${new Date(time).toISOString()} ${tag}${text}`;
  }

  private read(template: Template, line: string, proxies: Proxies): Outcome {
    const reading = template.divide(line);
    if (!reading) return undefined;
    const { roles } = this;
    const valueAt = (index: number | undefined): string =>
      index === undefined ? '' : unescapeField(reading.values[index] ?? '');
    const isCertain = (index: number | undefined): boolean =>
      index === undefined || index >= reading.values.length || template.isCertain(line, reading, index);
    if (!isCertain(roles.peer) || !isCertain(roles.time) || !isCertain(roles.status)) return UNCERTAIN;

    const peer = proxies.clientOf(valueAt(roles.peer), () => '');
    const isProxied = peer !== undefined && proxies.includes(peer);
    if (isProxied && !isCertain(roles.forwardedFor)) return UNCERTAIN;
    const client = isProxied
      ? proxies.clientOf(valueAt(roles.peer), () => valueAt(roles.forwardedFor))
      : peer;
    const time = jsonTime(valueAt(roles.time));
    if (!client || Number.isNaN(time)) return undefined;

    const part = (name: Part): string => {
      if (roles[name] !== undefined || (name !== 'url' && name !== 'host')) return valueAt(roles[name]);
      const both = valueAt(roles.hostAndUrl);
      const slash = Math.max(both.indexOf('/'), 0);
      return name === 'url' ? both.slice(slash) : both.slice(0, slash);
    };
    return new FormatRequest(client, proxies.includes(client), time, part, line);
  }
}

/** The layout up to the first fence after the peer, the time, the status and the request, if it has one. */
function startOf({ literals, variables }: Layout, roles: Roles): Layout | undefined {
  const { peer, time, status, requestLine, url, hostAndUrl, method } = roles;
  const request = requestLine === undefined ? [url ?? hostAndUrl, method] : [requestLine];
  const last = Math.max(...[peer, time, status, ...request].map((index) => index ?? 0));
  const count = literals.findIndex((literal, index) => index > last && FENCE.test(literal));
  const end = literals[count];
  if (end === undefined) return undefined;
  return {
    literals: [...literals.slice(0, count), end.slice(0, end.search(FENCE) + 1)],
    variables: variables.slice(0, count),
  };
}

class FormatRequest extends DividedRequest {
  private json: Json | undefined;

  constructor(
    client: Prefix,
    fromProxy: boolean,
    time: number,
    part: (name: Part) => string,
    private readonly line: string,
  ) {
    super(client, fromProxy, time, part);
  }

  override jsonField(name: string): string | undefined {
    this.json ??= (this.line.startsWith('{') ? parseJson(this.line) : undefined) ?? {};
    return jsonFieldOf(this.json, name);
  }
}
