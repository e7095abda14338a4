const SPACE = 0x20;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const ESCAPE = /(?:\\x[\da-fA-F]{2})+|\\u[\da-fA-F]{4}|\\["\\]/g;

/** The next quote that no backslash escapes, or -1. `from` is just after the opening quote. */
export function closingQuote(line: string, from: number): number {
  for (let quote = line.indexOf('"', from); quote >= 0; quote = line.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (line.charCodeAt(quote - backslashes - 1) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return quote;
  }
  return -1;
}

/** Where the opening quote of a later field stands in a row of quoted fields that starts at `from`, or -1. */
export function quotedFieldAt(line: string, from: number, skipped: number): number {
  let at = from;
  for (let left = skipped; at + 1 < line.length; left--) {
    if (line.charCodeAt(at) !== SPACE || line.charCodeAt(at + 1) !== QUOTE) break;
    if (left === 0) return at + 1;
    at = closingQuote(line, at + 2) + 1;
    if (at === 0) break;
  }
  return -1;
}

/** Undoes Apache's `\"` and `\\`, the `\x22` of Apache and nginx, and JSON's `\u0016`, so that one rule fits all logs. */
export function unescapeField(text: string): string {
  if (text === '-' || !text.includes('\\')) return text;
  return text.replace(ESCAPE, (escape) => {
    if (escape.length === 2) return escape.charAt(1);
    if (escape.startsWith('\\u')) return String.fromCharCode(parseInt(escape.slice(2), 16));
    return Buffer.from(escape.replaceAll('\\x', ''), 'hex').toString();
  });
}
