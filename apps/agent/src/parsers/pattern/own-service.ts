import type { Message } from '../../envelopes/message.js';
import type { LogEvent } from '../../events/event.js';
import { Nothing } from '../../events/nothing.js';
import { eventOf } from '../parser.js';
import { anyTime, leadingTime } from './any-time.js';
import type { Pattern } from './pattern.js';

/** A service whose log a user has described. */
export interface OwnService {
  readonly name: string;
  /** Only messages with this syslog tag are tried, if it is given. */
  readonly program: string | undefined;
  readonly failure: Pattern;
  readonly success: Pattern | undefined;
}

const AMBIGUOUS = Nothing.unparsed('a pattern fits it with two addresses: anchor the pattern with ^ or $');
const MEANINGS = [
  ['failure', 'auth_failure', 'matches a pattern'],
  ['success', 'auth_success', 'logged in'],
] as const;

export function readByPatterns(
  service: OwnService,
  message: Message,
  writtenBy: () => number,
): LogEvent | Nothing | undefined {
  const { text, whole, program } = message;
  if (service.program !== undefined && service.program !== program) return undefined;
  for (const [which, kind, reason] of MEANINGS) {
    const pattern = service[which];
    const found = pattern?.match(text) ?? (whole === text ? undefined : pattern?.match(whole));
    if (found === 'ambiguous') return AMBIGUOUS;
    if (!found) continue;
    const stamp = found.time ?? (Number.isNaN(message.time) ? leadingTime(text) : undefined);
    const time = stamp === undefined ? message.time : anyTime(stamp, writtenBy());
    return eventOf(message, { service: service.name, kind, client: found.client, reason, time });
  }
  return undefined;
}
