import { parseAddress, type Prefix } from '@irdb/addresses';
import type { RE2JS } from 're2js';
import { compileRe2 } from '../../re2.js';
import { TIME_SOURCE } from './any-time.js';

/** An IPv4 address ends before its port. One of IPv6 has two colons at least, and needs brackets to have a port. */
const IP = String.raw`(?P<ip>(?:::ffff:)?\b\d{1,3}(?:\.\d{1,3}){3}\b|[\da-fA-F]{0,4}(?::[\da-fA-F]{0,4}){2,7})`;
const PART_OF_ADDRESS = /[\da-f:]/i;
/** A host name can start with an address. */
const GOES_ON = /^(?:[.-][a-z\d]|[a-z\d])/i;

export interface Match {
  readonly client: Prefix;
  readonly time: string | undefined;
}

/** A user's RE2 pattern, with `<ip>` where the client's address stands and perhaps `<time>`. */
export class Pattern {
  private readonly regex: RE2JS;
  private readonly hasTime: boolean;

  /** Throws an Error that names the cause. */
  constructor(source: string) {
    const expanded = source.replace(/(?<!\(\?P?)<(ip|HOST|ADDR|time)>/g, (_, name) =>
      name === 'time' ? `(?P<time>${TIME_SOURCE})` : IP,
    );
    if (!/\(\?P?<ip>/.test(expanded)) throw new Error("It needs <ip> where the client's address stands.");
    this.regex = compileRe2(expanded, source);
    this.hasTime = 'time' in this.regex.namedGroups();
  }

  /**
   * Gives `ambiguous` if the pattern fits the text in a second way, with another address. One of the two is then
   * likely to be in a user name, and nothing tells which.
   */
  match(text: string): Match | 'ambiguous' | undefined {
    const found = this.find(text);
    if (!found) return undefined;
    const { start, end, time } = found;
    const address = text.slice(start, end);
    const other = this.find(`${text.slice(0, start)}?${text.slice(end)}`);
    // A greedy `.*` in front takes the first groups of an IPv6 address too, which would name a stranger.
    const isCut = address.includes(':') && PART_OF_ADDRESS.test(text.charAt(start - 1));
    if (
      isCut ||
      GOES_ON.test(text.slice(end, end + 2)) ||
      (other && other.address !== address && parseAddress(other.address))
    )
      return 'ambiguous';
    const client = parseAddress(address);
    return client && { client, time };
  }

  private find(text: string): { address: string; start: number; end: number; time?: string } | undefined {
    if (!this.regex.test(text)) return undefined;
    const matcher = this.regex.matcher(text);
    const address = matcher.find() ? matcher.group('ip') : null;
    if (address === null) return undefined;
    const time = this.hasTime ? (matcher.group('time') ?? undefined) : undefined;
    return { address, start: matcher.start('ip'), end: matcher.end('ip'), time };
  }
}
