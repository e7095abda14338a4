import { Nothing } from '../events/nothing.js';
import { isoTime } from '../time/time.js';
import { bareMessage, type Message } from './message.js';
import type { Pieces } from './pieces.js';

const COLOUR = String.raw`(?:\x1b\[[\d;]{0,10}m)?`;
/** An address is no service: it is the peer, and the `|` after it may start a client's header and a false line. */
const COMPOSE = new RegExp(String.raw`^${COLOUR}(?![\d.]+ )([\w.-]{1,128}) +\|${COLOUR} ?${COLOUR}`);
const CRI = /^(\d{4}-\d\d-\d\dT[\d:.]{8,18}(?:Z|[+-]\d\d:\d\d)) (stdout|stderr) ([FP])(?: |$)/;
/** `docker logs --timestamps` always gives nine digits, which no syslog daemon does. */
const TIMESTAMP = /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{9}Z) /;

/** An entry of Docker's `json-file` driver, or undefined if the object is none. */
export function openDockerEntry(
  { log, stream, time }: Readonly<Record<string, unknown>>,
  line: number,
  pieces: Pieces,
): Message | Nothing | undefined {
  if (typeof log !== 'string' || typeof time !== 'string') return undefined;
  const text = pieces.join(String(stream), log, log.endsWith('\n'));
  return text instanceof Nothing
    ? text
    : bareMessage(text.trimEnd(), line, '', `${String(stream)} `, isoTime(time, 'utc'));
}

/** Takes off what Compose, `docker logs --timestamps` and Kubernetes' runtimes put in front of a line. */
export function openContainerLine(whole: string, line: number, pieces: Pieces): Message | Nothing {
  const [prefix = '', service = ''] = COMPOSE.exec(whole) ?? [];
  const rest = whole.slice(prefix.length);
  const header = CRI.exec(rest) ?? TIMESTAMP.exec(rest);
  const container = service && `${service} `;
  if (!header) return bareMessage(rest.trimEnd(), line, service, container);

  const [{ length }, time = '', stream = '', part] = header;
  const text = pieces.join(stream, rest.slice(length), part !== 'P');
  if (text instanceof Nothing) return text;
  return bareMessage(
    text.trimEnd(),
    line,
    service,
    container + (stream && `${stream} `),
    isoTime(time, 'utc'),
  );
}
