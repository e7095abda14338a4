const MAX_DEPTH = 32;
export const TOO_DEEP = `is nested more than ${MAX_DEPTH} levels deep`;

/** Shorter JSON is cheap to parse however it is nested, and `findUnstorable` then names the field. */
const CHEAP_JSON_BYTES = 1024 * 1024;
export const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\[]{}');

export interface Problem {
  readonly path: (string | number)[];
  readonly message: string;
}

/**
 * Finds the first part of a parsed request that PostgreSQL would refuse or JSON would change. Run on
 * all input, this keeps such a value from ever reaching a commit that it shares with other requests.
 */
export function findUnstorable(value: unknown, depth = 1): Problem | undefined {
  if (typeof value === 'string') return checkText(value);
  if (typeof value === 'number' && !Number.isFinite(value))
    return { path: [], message: 'is too large a number' };
  if (typeof value !== 'object' || value === null) return undefined;
  if (depth > MAX_DEPTH) return { path: [], message: TOO_DEEP };

  const members = value as Record<string | number, unknown>;
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    const inKey = typeof key === 'string' ? checkText(key) : undefined;
    if (inKey) return { path: [], message: `has a key that ${inKey.message}` };
    const problem = findUnstorable(members[key], depth + 1);
    if (problem) return { path: [key, ...problem.path], message: problem.message };
  }
  return undefined;
}

/** Looks at JSON before it is parsed, since 4 MiB of brackets would make two million lists. */
export function isTooDeepToParse(json: Uint8Array): boolean {
  if (json.length <= CHEAP_JSON_BYTES) return false;
  let isInText = false;
  for (let at = 0, depth = 0; at < json.length; at++) {
    const byte = json[at];
    if (byte === QUOTE) isInText = !isInText;
    else if (isInText) at += byte === BACKSLASH ? 1 : 0;
    else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth--;
    else if ((byte === OPEN_LIST || byte === OPEN_OBJECT) && ++depth > MAX_DEPTH) return true;
  }
  return false;
}

function checkText(text: string): Problem | undefined {
  if (text.includes('\0')) return { path: [], message: 'must not contain a NUL character' };
  return text.isWellFormed() ? undefined : { path: [], message: 'must not contain a lone surrogate' };
}
