import { parseJson, type Json } from './json-line.js';

const COLOUR = String.raw`(?:\x1b\[\d{1,2}m)?`;
const LEVEL = `${COLOUR}(debug|info|warn|error|panic|fatal)${COLOUR}`;
/** An error's text may hold a client's tabs, so only the logger's name at its own place makes an access line. */
const LINE = new RegExp(
  String.raw`^(?:([^\t]{1,40})\t)?${LEVEL}\t(?:(http\.log\.access[^\t]*)\t[^\t]*\t)?`,
  'i',
);

/**
 * A line of Caddy's `format console`, `TIME LEVEL LOGGER MESSAGE {…}` with tabs between, as the entry that
 * `format json` would have written. `sent` stands in for a time that the line lacks.
 */
export function caddyConsoleEntry(line: string, sent: number): Json | undefined {
  const head = line.includes('\t') ? LINE.exec(line) : null;
  if (!head) return undefined;
  const [{ length }, stamp, level, logger] = head;
  // Seconds since 1970 come as 1.7724456e+09.
  const ts = stamp === undefined ? sent : Number(stamp) || stamp;
  if (logger === undefined) return { ts, level, msg: '' };
  const fields = parseJson(line.slice(length));
  return fields && { ...fields, ts, level, logger };
}
