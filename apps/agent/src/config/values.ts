/** Readers of the values that flags and the config file share. Each throws an Error that says what it takes. */
import { parsePrefix, type Prefix } from '@irdb/addresses';
import { checkLogFormat } from '../parsers/http/line-parser.js';

const UNIT_SECONDS: Readonly<Record<string, number>> = { '': 1, s: 1, m: 60, h: 3600, d: 86_400 };
/** Node's timers end at 24.8 days. */
const LONGEST_DAYS = 24;

/** A list, separated by commas or spaces. */
export function networks(list: string): Prefix[] {
  return (list.match(/[^\s,]+/g) ?? []).map((item) => {
    const prefix = parsePrefix(item);
    if (!prefix) throw new Error(`"${item}" is not an address or a CIDR.`);
    return prefix;
  });
}

/** In seconds. */
export function duration(value: string): number {
  const [, amount, unit = ''] = /^(\d+)([smhd]?)$/.exec(value) ?? [];
  const seconds = Number(amount) * (UNIT_SECONDS[unit] ?? NaN);
  if (seconds >= 1 && seconds <= LONGEST_DAYS * 86_400) return seconds;
  throw new Error(`Give a time from 1s to ${LONGEST_DAYS}d, such as 90s, 15m or 2h.`);
}

export function count(value: string): number {
  if (/^\d+$/.test(value)) return Number(value);
  throw new Error('Give a whole number.');
}

export function slug(value: string): string {
  if (/^[\w.:-]{1,255}$/.test(value)) return value;
  throw new Error('A category is 1 to 255 of letters, digits and _.:-');
}

export function text(value: string): string {
  if (value.trim() !== '') return value;
  throw new Error('It is empty.');
}

export function logFormat(value: string): string {
  checkLogFormat(value);
  return value;
}

/** `5 in 10m`: the fifth attempt in ten minutes flags, so the threshold, which has to be passed, is 4. */
export function limit(value: string): { threshold: number; seconds: number } {
  const [, attempts, window = ''] = /^([1-9]\d*) +in +(\S+)$/.exec(value.trim()) ?? [];
  if (attempts === undefined)
    throw new Error('Give the attempts that flag and their window, such as "5 in 10m".');
  return { threshold: Number(attempts) - 1, seconds: duration(window) };
}
