import type { Message } from '../../envelopes/message.js';
import type { LogEvent } from '../../events/event.js';
import { Nothing } from '../../events/nothing.js';
import { NO_LOGIN, type Parser } from '../parser.js';
import {
  AMBIGUOUS,
  FAILED_LOGIN,
  LOGIN,
  mailEvent,
  MAYBE_CUT,
  mayBeCut,
  NO_GUESS,
  RELAY_ATTEMPT,
  SERVER_FAULT,
} from './outcomes.js';
import { Tally } from './tally.js';

const SERVICE = 'postfix';

/** Postfix writes `unknown` for a host name that is not well formed, so the first bracket opens the address. */
const CLIENT = String.raw`[^\s[]+\[([^\s\]]+)\](?::\w+)?`;
const SASL_FAILED = new RegExp(String.raw`^warning: ${CLIENT}: SASL \S+ authentication failed:? ?(.*)`, 's');
const SENDS_LOGGED_IN = new RegExp(String.raw`^\w+: client=${CLIENT}, sasl_method=`);
const DISCONNECTS = new RegExp(String.raw`^disconnect from ${CLIENT}(.*)`, 's');
const RECIPIENT_REFUSED = new RegExp(String.raw`^\w+: reject: RCPT from ${CLIENT}: \d{3} [\d.]+ (.*)`, 's');

/** The reasons that Postfix, Dovecot and Cyrus SASL give. Any other, or none, stands for wrong credentials. */
const FAULTS =
  /^(?:Connection lost to|Can't connect to|Temporary |generic failure|transient failure|no memory|remote authentication server)/;
const UNCHECKED =
  /^(?:Invalid authentication mechanism|Invalid base64|no mechanism available|bad protocol|encryption needed)/;

const RELAY_DENIED = '>: Relay access denied';
/** A recipient can imitate the verdict, and a stranger's server would deliver it. It needs angle brackets for that. */
const PLAINLY_RELAY_DENIED = new RegExp(
  String.raw`^<[^<>]*${RELAY_DENIED}; from=<[^<>]*> to=<[^<>]*> proto=\w+(?: helo=<[^<>]*>)?[^<>]*$`,
);

const SAME_LOGIN = Nothing.understood('a login that an earlier line has told of');

/** Reads Postfix's SMTP server. In each line that counts, the address stands before any text of the client's. */
export class PostfixParser implements Parser {
  /** The connections whose login has been counted. It shows with each mail, and again at the end. */
  private readonly loggedIn = new Tally();

  constructor(private readonly backendErrors: Tally) {}

  /** `syslog_name` is free, but the name of the process always follows it. */
  owns(program: string): boolean {
    return program.startsWith('postfix') || program.endsWith('/smtpd');
  }

  parse(message: Message): LogEvent | Nothing | undefined {
    // Postfix writes a syslog header into its own file too.
    if (message.program === '') return undefined;
    if (!message.program.endsWith('/smtpd')) return NO_LOGIN;
    return this.readFailure(message) ?? this.readLogin(message) ?? readRefusal(message) ?? NO_LOGIN;
  }

  private readFailure(message: Message): LogEvent | Nothing | undefined {
    const [, address, reason = ''] = SASL_FAILED.exec(message.text) ?? [];
    if (address === undefined) return undefined;
    if (UNCHECKED.test(reason)) return NO_GUESS;
    if (this.backendErrors.take(address, message.time) || FAULTS.test(reason)) return SERVER_FAULT;
    return mailEvent(message, SERVICE, FAILED_LOGIN, address);
  }

  private readLogin(message: Message): LogEvent | Nothing | undefined {
    const { text, host, pid, time } = message;
    const [, address, commands] = SENDS_LOGGED_IN.exec(text) ?? DISCONNECTS.exec(text) ?? [];
    if (address === undefined) return undefined;
    const connection = `${host} ${pid} ${address}`;
    const isCounted = this.loggedIn.take(connection, time);
    if (commands === undefined) this.loggedIn.add(connection, time);
    // `auth=1/3` is one success in three tries.
    else if (!/ auth=[1-9]/.test(commands)) return NO_LOGIN;
    return isCounted ? SAME_LOGIN : mailEvent(message, SERVICE, LOGIN, address);
  }
}

function readRefusal(message: Message): LogEvent | Nothing | undefined {
  const [, address, reply = ''] = RECIPIENT_REFUSED.exec(message.text) ?? [];
  if (address === undefined || !reply.includes(RELAY_DENIED)) return undefined;
  if (mayBeCut(message.text)) return MAYBE_CUT;
  return PLAINLY_RELAY_DENIED.test(reply) ? mailEvent(message, SERVICE, RELAY_ATTEMPT, address) : AMBIGUOUS;
}
