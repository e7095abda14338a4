import { Nothing } from '../events/nothing.js';
import { bareMessage, type Message } from './message.js';
import type { Pieces } from './pieces.js';

type Entry = Readonly<Record<string, unknown>>;

const LEFT_OUT = Nothing.unparsed('journalctl left out a long message: give it --all');

/** An entry of `journalctl --output json`, or undefined if the object is none. */
export function openJournalEntry(entry: Entry, line: number, pieces: Pieces): Message | Nothing | undefined {
  if (!Object.hasOwn(entry, 'MESSAGE')) return undefined;
  if (entry.MESSAGE === null) return LEFT_OUT;
  const field = (name: string): string => textOf(entry[name]);

  const uid = field('_UID');
  // Any sender can set these fields, and would get a syslog header of its own believed.
  const container = uid === '0' || uid === '' ? field('CONTAINER_ID') || field('CONTAINER_NAME') : '';
  const isLast = field('CONTAINER_PARTIAL_MESSAGE') !== 'true' && field('_LINE_BREAK') !== 'line-max';
  // With the user, so that nobody can put a start in front of another's message.
  const stream = `${uid} ${container || field('_STREAM_ID')}`;
  const text = pieces.join(stream, field('MESSAGE'), isLast);
  if (text instanceof Nothing) return text;

  const microseconds = field('__REALTIME_TIMESTAMP');
  const time = /^\d{1,17}$/.test(microseconds) ? Math.floor(Number(microseconds) / 1000) : NaN;
  const sender =
    uid === '' ? undefined : { uid: Number(uid), command: field('_COMM'), unit: field('_SYSTEMD_UNIT') };
  // Docker gives each of a container's two streams a priority of its own.
  const message = {
    ...bareMessage(
      container ? text.trimEnd() : text.trim(),
      line,
      container || field('_HOSTNAME'),
      `${stream} ${field('PRIORITY')} `,
      time,
    ),
    sender,
  };
  // A container's identifier is its name, which says nothing about the program inside.
  if (container) return message;
  const program = field('SYSLOG_IDENTIFIER') || field('_COMM');
  return { ...message, program, pid: field('_PID') || field('SYSLOG_PID') };
}

/** A value with control characters comes as its bytes. A field that was sent twice is a list, and reads as none. */
function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return String(value);
  const isBytes = Array.isArray(value) && value.every((byte) => typeof byte === 'number');
  return isBytes ? Buffer.from(value).toString() : '';
}
