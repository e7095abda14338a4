import { bsdTime, isoTime, jsonTime } from '../../time/time.js';

const ISO = String.raw`\d{4}[-/]\d\d[-/]\d\d[T ]\d\d:\d\d:\d\d(?:[.,]\d{1,9})?(?: ?(?:Z\b|[+-]\d\d:?\d\d))?`;
const COMMON = String.raw`\d\d/[A-Z][a-z]{2}/\d{4}:\d\d:\d\d:\d\d [+-]\d{4}`;
const BSD = String.raw`[A-Z][a-z]{2} [ \d]?\d \d\d:\d\d:\d\d`;
const EPOCH = String.raw`\d{10,19}(?:\.\d{1,9})?`;

/** The ways in which programs write a time, in a syntax that RE2 and JavaScript share. */
export const TIME_SOURCE = `${ISO}|${COMMON}|${BSD}|${EPOCH}`;
const LEADING = new RegExp(String.raw`^\[?(${TIME_SOURCE})`);

export function leadingTime(text: string): string | undefined {
  return LEADING.exec(text)?.[1];
}

/** Milliseconds UTC, or NaN. One without a zone is in this machine's. */
export function anyTime(text: string, writtenBy: number): number {
  if (/^[A-Z]/.test(text)) return bsdTime(text, writtenBy);
  return /^\d{4}\D/.test(text) ? isoTime(text, 'local') : jsonTime(text);
}
