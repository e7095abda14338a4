import type { Message } from '../../envelopes/message.js';
import type { LogRequest } from '../../events/log-request.js';
import { haproxyTime } from '../../time/time.js';
import type { Proxies } from './proxies.js';
import { DividedRequest, type Part } from './request.js';

/** The peer, the time, the frontend, the server, five timers, the status and the size. No client writes any of it. */
const HEAD =
  /^([\da-fA-F:.]{2,45}):\d{1,5} \[([\w/:.]{24})\] \S+ \S+ (?:-?\d+\/){4}\+?\d+ (-1|\d{1,3}) \+?(\d+) /;
/** How the session ended, and the counts of connections and queues. */
const STATE = String.raw` [\w-]{4} (?:\d+/){4}\+?\d+ \d+/\d+ `;
/** HAProxy writes a client's braces and quotes as `#7B`. It cuts a line at 1024 bytes, even within the headers. */
const HEADERS_AND_REQUEST = String.raw`(?:\{[^{}"]*\} ){0,2}(?:"(?! )([^"]+)|\{[^{}"]*\}?$)`;
const TAIL = new RegExp(`- -${STATE}${HEADERS_AND_REQUEST}`, 'y');
/** A captured cookie is not escaped at all, and may hold a false tail. The true one is the last. */
const TAIL_AFTER_COOKIES = new RegExp(`.*${STATE}${HEADERS_AND_REQUEST}`, 'sy');

/** Reads a line of `option httplog` or `option httpslog`. It doesn't name its captured headers, so none is used. */
export function parseHaproxyLine({ text, time: sent }: Message, proxies: Proxies): LogRequest | undefined {
  const head = HEAD.exec(text);
  if (!head) return undefined;
  const [{ length }, peer = '', stamp = '', status = '', bytes = ''] = head;
  TAIL.lastIndex = TAIL_AFTER_COOKIES.lastIndex = length;
  const tail = TAIL.exec(text) ?? TAIL_AFTER_COOKIES.exec(text);
  // HAProxy's own time names no zone.
  const time = Number.isNaN(sent) ? haproxyTime(stamp) : sent;
  const client = proxies.clientOf(peer, () => '');
  if (!tail || !client || Number.isNaN(time)) return undefined;

  const parts: Partial<Record<Part, string>> = { status, bytes, requestLine: decode(tail[1] ?? '') };
  return new DividedRequest(client, proxies.includes(client), time, (name) => parts[name] ?? '');
}

function decode(text: string): string {
  return text.replace(/(?:#[\dA-F]{2})+/g, (run) => Buffer.from(run.replaceAll('#', ''), 'hex').toString());
}
