/** A server that is wrong about the time, or about the unit, must not put a download off for months. */
const MAX_SECONDS = 86_400;

/** The seconds from `now` that a `Retry-After` header asks for, or null if it asks for none or can't be read. */
export function retryAfterSeconds(header: string | undefined, now: number): number | null {
  if (header === undefined) return null;
  const seconds = /^\d+$/.test(header) ? Number(header) : Math.ceil((parseHttpDate(header) - now) / 1000);
  return seconds > 0 ? Math.min(seconds, MAX_SECONDS) : null;
}

/** Each of HTTP's three forms starts with the day's name and is in GMT, though the oldest doesn't say so. */
function parseHttpDate(text: string): number {
  if (!/^[A-Z][a-z]{2}/.test(text)) return NaN;
  return Date.parse(/ \d{4}$/.test(text) ? `${text} GMT` : text);
}
