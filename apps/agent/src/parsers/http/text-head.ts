import { parseAddress } from '@irdb/addresses';
import { Nothing } from '../../events/nothing.js';
import { withoutPort } from './url.js';

const HOST_AND_CLIENT = String.raw`^(?:([^ ]*[^ ,]) )??((?:[^ ,]*, *)*[^ ,]+)`;
/** The client stands before the first `-`, so nothing in the user name, which comes after it, can move it. */
const HEAD = new RegExp(`${HOST_AND_CLIENT} - (.*)$`, 's');
/** With an identd name in place of the `-`, only the number of words tells which one is the client. */
const HEAD_WITH_IDENT = new RegExp(`${HOST_AND_CLIENT} ([^ ]+) ([^ ]+)$`);
const BARE_QUOTE = /(?<!\\)"/;
const ADDRESS_LIKE = /[\da-f:.]{3,}/gi;

const TWO_ADDRESSES = Nothing.unparsed(
  'two addresses lead the line, and either may be forged: give the format with --log-format',
);

/** What stands before the time in a common or combined line. */
export interface Head {
  readonly host: string;
  /** An address, or a chain of them. */
  readonly client: string;
  readonly user: string;
}

/**
 * Reads `[HOST] CLIENT IDENT USER` in the lines of one log.
 *
 * Many people put a forwarded header there too, before or after the peer, and a line doesn't say which is which.
 * So one that could be read with either of two addresses as the client is refused.
 */
export class Heads {
  /**
   * `A - x, B - -` is A with an odd user name, or B behind a forged header. To refuse it in every log would let any
   * attacker hide behind such a name. So it is refused once the log has shown that its lines start with a header,
   * which no client can bring about in a log whose lines start with the peer alone.
   */
  private startsWithHeader = false;

  /** `end` is the position of the space before the time. */
  read(line: string, end: number): Head | Nothing | undefined {
    const space = line.indexOf(' ');
    // Nearly every line has one address and no user. The shortest address has two characters, and `-` is none.
    if (space > 1 && space + 4 === end && line.slice(space, end) === ' - -') {
      const client = line.slice(0, space);
      if (!client.includes(',')) return { host: '', client, user: '-' };
    }
    const head =
      space + 3 <= end && line.startsWith(' - ', space)
        ? { host: '', client: line.slice(0, space), user: line.slice(space + 3, end) }
        : readUnusual(line.slice(0, end), line.slice(0, space));
    if (head === undefined) return undefined;
    if (head instanceof Nothing || head.host === '-' || head.client === '-' || head.client.includes(',')) {
      this.startsWithHeader = true;
    }
    if (head instanceof Nothing || head.user === '-') return head;

    // ingress-nginx used to repeat the client in front of the user.
    const again = `[${head.client}] - `;
    const user = head.user.startsWith(again) ? head.user.slice(again.length) : head.user;
    const hasRival = this.startsWithHeader && countAddresses(user.slice(0, user.lastIndexOf(' - ') + 1)) > 0;
    return hasRival ? TWO_ADDRESSES : { ...head, user };
  }
}

function readUnusual(text: string, firstWord: string): Head | Nothing | undefined {
  const head = divide(text);
  // An address with a port is a virtual host, as in Apache's vhost_combined. A bare one may as well be the peer.
  if (head && (head.host === '' || !parseAddress(firstWord.replace(/%.*/s, '')))) return head;
  return countAddresses(text) > 1 ? TWO_ADDRESSES : undefined;
}

function divide(text: string): Head | undefined {
  // Servers escape a user name's quotes, so a bare one shows that the line is in some other format.
  if (BARE_QUOTE.test(text.endsWith(' ""') ? text.slice(0, -3) : text)) return undefined;
  const plain = HEAD.exec(text);
  if (plain) return { host: plain[1] ?? '', client: plain[2] ?? '', user: plain[3] ?? '' };
  const [, host = '', client, ident = '', user = ''] = HEAD_WITH_IDENT.exec(text) ?? [];
  return client === undefined || countAddresses(ident) > 0 ? undefined : { host, client, user };
}

function countAddresses(text: string): number {
  return (text.match(ADDRESS_LIKE) ?? []).filter((word) => parseAddress(withoutPort(word))).length;
}
