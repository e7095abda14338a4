const BACKSLASH = 0x5c;
const ESCAPE = /(?:\\x[\da-fA-F]{2})+|\\["\\]/g;

/** The next quote that no backslash escapes, or -1. `from` is just after the opening quote. */
export function closingQuote(line: string, from: number): number {
  for (let quote = line.indexOf('"', from); quote >= 0; quote = line.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (line.charCodeAt(quote - backslashes - 1) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return quote;
  }
  return -1;
}

/** Up to `limit` quoted fields in a row, each after a space. Syslog may have cut off the last of them. */
export function quotedFields(
  line: string,
  from: number,
  limit: number,
): { values: string[]; isCutOff: boolean } {
  const values: string[] = [];
  for (let at = from; values.length < limit && line.startsWith(' "', at);) {
    const end = closingQuote(line, at + 2);
    values.push(unescapeField(line.slice(at + 2, end < 0 ? undefined : end)));
    if (end < 0) return { values, isCutOff: true };
    at = end + 1;
  }
  return { values, isCutOff: false };
}

/** Undoes Apache's `\"` and `\\`, and the `\x22` of both Apache and nginx, so that one rule fits all logs. */
export function unescapeField(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(ESCAPE, (escape) =>
    escape.length === 2 ? escape.charAt(1) : Buffer.from(escape.replaceAll('\\x', ''), 'hex').toString(),
  );
}
