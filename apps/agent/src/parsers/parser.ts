import type { Prefix } from '@irdb/addresses';
import type { Message } from '../envelopes/message.js';
import type { Kind, LogEvent } from '../events/event.js';
import { Nothing } from '../events/nothing.js';

/** Reads one service's messages. Each log has its own parsers, so one may remember earlier lines, within bounds. */
export interface Parser {
  /** Whether syslog's tag is this service's. A message with such a tag goes to no other parser. */
  owns(program: string): boolean;
  /**
   * Gets the messages with its tag, and those with no tag, of which most are other services'. Gives undefined for
   * one that it doesn't recognise. Never throws, and takes time linear in the text.
   */
  parse(message: Message): LogEvent | Nothing | undefined;
  /** Whether a client's line feed goes unescaped into a message that it has recognised, and that has no tag. */
  maySpill?(message: Message, outcome: LogEvent | Nothing): boolean;
  /** Events that waited for a line which, by this time of the log, will not come any more. */
  settle?(time: number): LogEvent[];
}

export const NO_LOGIN = Nothing.understood('tells of no login');

export interface Finding {
  readonly service: string;
  readonly kind: Kind;
  readonly client: Prefix;
  readonly reason: string;
  /** If the text has a time of its own. */
  readonly time?: number;
  /** If the text tells of several attempts. */
  readonly count?: number;
}

/** A line that claims more is damaged, and no threshold needs more. */
const MOST_REPEATS = 10_000;

export function eventOf(message: Message, finding: Finding): LogEvent {
  const { service, kind, client, reason, time = message.time } = finding;
  const count = Math.min((finding.count ?? 1) * message.repeats, MOST_REPEATS);
  return {
    line: message.line,
    service,
    kind,
    client,
    time,
    count,
    reason,
    doubt: message.isForgeable && 'forgeable',
    request: undefined,
  };
}
