import { unescapeField } from './quoting.js';

/** A bracket, or a string, with the plain value after it if it is a key. */
const TOKEN = /[{}]|("[^"\\]*(?:\\.[^"\\]*)*")(?:\s*:\s*("[^"\\]*(?:\\.[^"\\]*)*"|[\w.+-]*))?/g;

/**
 * Whether a line of valid JSON gives one of `keys` two different values, of which `JSON.parse` would keep the last.
 *
 * The first key is the peer's, and counts at any depth: a client that writes two fields can wrap the true one in an
 * object. The others count only at the top, since `upstream.status` beside `status` is usual.
 */
export function hasRivalValues(line: string, keys: readonly (string | undefined)[]): boolean {
  const isRepeated = (key: string | undefined): boolean =>
    key !== undefined && line.includes(`${key}"`, line.indexOf(`${key}"`) + 1);
  if (!keys.some(isRepeated) && !line.includes('\\')) return false;

  const values = new Map<string, string>();
  let depth = 0;
  for (const [token, quoted, value] of line.matchAll(TOKEN)) {
    if (quoted === undefined) depth += token === '{' ? 1 : -1;
    if (quoted === undefined || value === undefined) continue;
    const key = unescapeField(quoted.slice(1, -1));
    if (depth === 1 ? !keys.includes(key) : key !== keys[0]) continue;
    if ((values.get(key) ?? value) !== value) return true;
    values.set(key, value);
  }
  return false;
}
