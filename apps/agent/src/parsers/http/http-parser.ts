import type { Message } from '../../envelopes/message.js';
import type { LogEvent } from '../../events/event.js';
import { Nothing } from '../../events/nothing.js';
import type { Parser } from '../parser.js';
import { LineParser, type LineOptions } from './line-parser.js';
import { meaningOf } from './meaning/meaning-of.js';
import { isNginxError } from './server-messages.js';

const SERVERS = /^(?:nginx|apache2?|httpd|caddy|haproxy|traefik)$/;
const DOUBTFUL = Nothing.understood('may be harmless, and may be part of the line before');

/** Reads a web server's access log: first the request, then what the client was about. */
export class HttpParser implements Parser {
  private readonly lines: LineParser;

  constructor(options: LineOptions) {
    this.lines = new LineParser(options);
  }

  owns(program: string): boolean {
    return SERVERS.test(program);
  }

  parse(message: Message): LogEvent | Nothing | undefined {
    const request = this.lines.parse(message);
    if (!request || request instanceof Nothing) return request;
    const { client, time } = request;
    const { line, repeats: count } = message;
    const { kind, reason, doubt } = meaningOf(request);
    if (message.isForgeable && doubt) return DOUBTFUL;
    return {
      line,
      service: 'http',
      kind,
      client,
      time,
      count,
      reason,
      doubt: message.isForgeable ? 'forgeable' : doubt,
      request,
    };
  }

  maySpill({ text }: Message, outcome: LogEvent | Nothing): boolean {
    return outcome instanceof Nothing && isNginxError(text);
  }
}
