import type { Message } from '../../envelopes/message.js';
import type { LogEvent } from '../../events/event.js';
import { Nothing } from '../../events/nothing.js';
import { NO_LOGIN, type Parser } from '../parser.js';
import {
  AMBIGUOUS,
  dated,
  FAILED_LOGIN,
  LOGIN,
  mailEvent,
  MAYBE_CUT,
  mayBeCut,
  SERVER_FAULT,
  type Deed,
} from './outcomes.js';
import type { Tally } from './tally.js';

const PROTOCOL = '(?:imap|pop3|submission|managesieve)';
const PROCESS = `(?:${PROTOCOL}(?:-login|-hibernate)?|(?:auth|indexer)(?:-worker)?|anvil|config|dict|doveadm|lda|lmtp|log|master|quota-status|stats)`;
/** In Dovecot's own file the process stands where syslog has its tag, often with details in parentheses. */
const PROCESS_TAG = new RegExp(String.raw`^${PROCESS}(?:\(|$)`);
const OWN_LINE = new RegExp(String.raw`^${PROCESS}(?:\(.*)?: (?:Debug|Info|Warning|Error|Fatal|Panic): `);
/** The usual choice for `log_timestamp`. The default looks like syslog's, and is gone by now. */
const STAMP = /^(\d{4}-\d\d-\d\d[ T]\d\d:\d\d:\d\d(?:\.\d{1,9})?(?: ?[+-]\d{4})?) /;

/** The message, and then `login_log_format_elements`. */
const LOGIN_LINE = new RegExp(String.raw`^${PROTOCOL}-login: (?:Info: )?(.*?):( \w+=.*)`, 's');
const USUAL_END = /^[^\s,]+, lip=[^\s,]+(?:, mpid=\d+)?(?:, [^<>]*?)?(?:, session=<[\w+/:-]+>)?$/;
const LOGGED_IN = /^(?:Login|Logged in)$/;
/** Why the last attempt failed, and how many there were. Version 2.4 adds a code. */
const VERDICT = /\(([a-zA-Z\d' ]+)(?:, (\d{1,9}) attempts(?: in \d+ secs)?)?\)(?: \(\w+\))?$/;
const REFUSED = /^(?:auth failed|authorization failed|proxy dest auth(?: failed|entication failure))$/;
const BROKEN_OFF =
  /^(?:tried to use unsupported|sent invalid base64|auth aborted by client|client didn't finish SASL)/;
const FAULT = /temporary|communication failure|internal failure/;

const BACKEND_ERROR = /^auth(?:-worker)?(?:\(\S*)?: (?:request \[\d+\]: )?Error: /;
/** The auth process names a request as `(user,address)` or `(user,address,more)`. */
const REQUEST_ADDRESS = /,([\da-f.:]{3,45})[,)]/;

/**
 * Reads what Dovecot's login processes write at the end of a connection. The lines of its auth process and of PAM
 * tell of the same attempts, or of those that Postfix and Exim log, and so count for nothing.
 */
export class DovecotParser implements Parser {
  constructor(private readonly backendErrors: Tally) {}

  owns(program: string): boolean {
    return program.startsWith('dovecot') || PROCESS_TAG.test(program);
  }

  parse(message: Message): LogEvent | Nothing | undefined {
    const { program, text } = message;
    if (program !== '') return this.read(message, PROCESS_TAG.test(program) ? `${program}: ${text}` : text);
    const [{ length } = '', stamp] = STAMP.exec(text) ?? [];
    const line = text.slice(length);
    return OWN_LINE.test(line) ? this.read(dated(message, stamp), line) : undefined;
  }

  private read(message: Message, line: string): LogEvent | Nothing {
    const [, said, elements = ''] = LOGIN_LINE.exec(line) ?? [];
    if (said !== undefined) return readLoginLine(message, said, elements);
    const [, address] = (BACKEND_ERROR.test(line) && REQUEST_ADDRESS.exec(line)) || [];
    if (address === undefined) return NO_LOGIN;
    this.backendErrors.add(address, message.time);
    return SERVER_FAULT;
  }
}

function readLoginLine(message: Message, said: string, elements: string): LogEvent | Nothing {
  if (LOGGED_IN.test(said)) return eventIn(message, elements, LOGIN, 1);
  const [, verdict = '', attempts] = VERDICT.exec(said) ?? [];
  const count = guessesOf(verdict, attempts, elements);
  if (count > 0) return eventIn(message, elements, FAILED_LOGIN, count);
  return FAULT.test(verdict) ? SERVER_FAULT : NO_LOGIN;
}

function guessesOf(verdict: string, attempts: string | undefined, elements: string): number {
  if (REFUSED.test(verdict)) return Number(attempts ?? 1);
  // A last attempt that is no guess must not hide those before it, which have left their user name.
  if (!BROKEN_OFF.test(verdict) || elements.startsWith(' user=<>, ')) return 0;
  return attempts === undefined ? 1 : Number(attempts) - 1;
}

/**
 * Dovecot escapes nothing in the elements, so a user name can hold an address. In the usual order the true one comes
 * after the name, and so last. In any other, a second address spoils the line.
 */
function eventIn(message: Message, elements: string, deed: Deed, count: number): LogEvent | Nothing {
  if (mayBeCut(message.text)) return MAYBE_CUT;
  const [, ...rests] = elements.split(' rip=');
  const last = rests.at(-1) ?? '';
  if (rests.length > 1 && !(elements.startsWith(' user=<') && USUAL_END.test(last))) return AMBIGUOUS;
  return mailEvent(message, 'dovecot', deed, last.replace(/,.*/s, ''), count);
}
