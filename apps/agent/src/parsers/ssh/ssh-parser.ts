import type { Message } from '../../envelopes/message.js';
import type { LogEvent } from '../../events/event.js';
import { Nothing } from '../../events/nothing.js';
import { eventOf, NO_LOGIN, type Parser } from '../parser.js';
import { Connections } from './connections.js';
import { readSshLine, shapeOf, type SshLine } from './ssh-lines.js';

const PROGRAM = /^(?:\S*\/)?sshd(?:-session|-auth)?$/;
/** Its commonest other lines, by which a log without tags is known for sshd's. */
const CHATTER =
  /^(?:Connection from|Received disconnect|Disconnected from|Server listening on|Starting session|Close session|User child|Postponed|Accepted key|Unable to negotiate|Timeout before|banner exchange:|(?:error: )?kex_\w+:|debug\d:) /;

const UNCLEAR = Nothing.understood('names no address for sure');
const COUNTED = Nothing.understood('this attempt is already counted');
const WRONG_KEY = Nothing.understood('a wrong key, which counts only if the connection ends without a login');

/**
 * Reads OpenSSH's log. Each guessed password is one failure. A connection that guessed none and didn't get in is one
 * too, however many keys it offered: a client offers all that its agent holds.
 */
export class SshParser implements Parser {
  private readonly connections = new Connections();

  owns(program: string): boolean {
    return program === 'sshd' || PROGRAM.test(program);
  }

  parse(message: Message): LogEvent | Nothing | undefined {
    const shape = shapeOf(message.text);
    if (!shape) return message.program === '' && CHATTER.test(message.text) ? NO_LOGIN : undefined;
    if (shape.sign === 'end' && this.connections.isUnknown(message)) return NO_LOGIN;
    const line = readSshLine(message.text, shape);
    if (!line) return UNCLEAR;

    const connection = this.connections.of(message, line);
    const { sign } = line;
    if (sign === 'success' || sign === 'end') this.connections.close(connection);
    if (sign === 'success') return sshEvent(message, line, 1);
    if (sign === 'end' && !connection.wrongKey) return NO_LOGIN;
    if (sign === 'key') {
      connection.wrongKey ??= sshEvent(message, line, 1);
      return WRONG_KEY;
    }

    if (sign === 'password') connection.passwords += message.repeats;
    if (sign === 'pam') connection.pamFailures += message.repeats;
    const uncounted = Math.max(connection.passwords, connection.pamFailures, 1) - connection.counted;
    if (uncounted <= 0) return COUNTED;
    connection.counted += uncounted;
    return sshEvent(message, line, uncounted);
  }

  maySpill(): boolean {
    return true;
  }

  settle(time: number): LogEvent[] {
    return this.connections.settle(time);
  }
}

function sshEvent(message: Message, { sign, client, reason }: SshLine, count: number): LogEvent {
  const kind = sign === 'success' ? 'auth_success' : 'auth_failure';
  const event = eventOf(message.repeats === 1 ? message : { ...message, repeats: 1 }, {
    service: 'ssh',
    kind,
    client,
    reason,
    count,
  });
  // Only for syslog does sshd escape a line feed. On standard error, a client can write whole lines with one.
  return message.program === '' ? { ...event, doubt: 'forgeable' } : event;
}
