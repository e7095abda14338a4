import { parseAddress } from '@irdb/addresses';
import type { Message } from '../../envelopes/message.js';
import type { Kind, LogEvent } from '../../events/event.js';
import { Nothing } from '../../events/nothing.js';
import { isoTime } from '../../time/time.js';
import { eventOf } from '../parser.js';

export type Deed = Readonly<{ kind: Kind; reason: string }>;

export const FAILED_LOGIN: Deed = { kind: 'auth_failure', reason: 'failed login' };
export const LOGIN: Deed = { kind: 'auth_success', reason: 'logged in' };
export const RELAY_ATTEMPT: Deed = { kind: 'relay_attempt', reason: 'relaying denied' };

export const NO_GUESS = Nothing.understood('a login that ended before a password was checked');
export const SERVER_FAULT = Nothing.understood('the server could not check the login');
export const AMBIGUOUS = Nothing.unparsed("a client's text in it imitates the server's");
export const MAYBE_CUT = Nothing.unparsed('so long that it may have been cut');
const NO_ADDRESS = Nothing.unparsed("the client's address is missing");

/**
 * A client who can make a line longer than this chooses where it is cut, and so how it seems to end. Exim cuts at
 * 870 bytes for syslog, old syslog daemons at 1,024 with the header, and Postfix at 2,000.
 */
const LONGEST_WHOLE_BYTES = 800;

export function mayBeCut(text: string): boolean {
  return Buffer.byteLength(text) > LONGEST_WHOLE_BYTES;
}

export function mailEvent(
  message: Message,
  service: string,
  deed: Deed,
  address: string,
  count = 1,
): LogEvent | Nothing {
  const client = parseAddress(address);
  return client ? eventOf(message, { service, client, count, ...deed }) : NO_ADDRESS;
}

/** Dates a message by the daemon's own stamp, unless an envelope has done so, which knows the zone better. */
export function dated(message: Message, stamp: string | undefined): Message {
  return stamp && Number.isNaN(message.time) ? { ...message, time: isoTime(stamp, 'local') } : message;
}
