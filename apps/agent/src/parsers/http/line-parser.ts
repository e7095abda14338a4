import type { Prefix } from '@irdb/addresses';
import { withoutSyslogHeader } from '../syslog.js';
import { parseJsonLine } from './json-line.js';
import type { LogRequest } from './log-request.js';
import { Proxies } from './proxies.js';
import { parseTextLine } from './text-line.js';

/** Recognises the format of each line by itself, so that one input can mix them. */
export class LineParser {
  private readonly proxies: Proxies;

  constructor({ trustedProxies }: { readonly trustedProxies: readonly Prefix[] }) {
    this.proxies = new Proxies(trustedProxies);
  }

  /**
   * `line` is decoded as UTF-8, has no line feed and is at most 64 KiB. A CR or a byte-order mark may stay.
   * Never throws. Gives undefined unless the line has a request, a time and an address for its client.
   */
  parse(line: string): LogRequest | undefined {
    const message = withoutSyslogHeader(line.trim());
    return (message.startsWith('{') ? parseJsonLine : parseTextLine)(message, this.proxies);
  }
}
