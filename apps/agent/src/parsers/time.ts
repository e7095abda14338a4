const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const MONTH_BY_CODE = new Map(MONTHS.map((name, month) => [monthCodeAt(name, 0), month]));
const DAY = 86_400_000;
const MINUS = 0x2d;

/** The length of `10/Oct/2000:13:55:36 -0700`. */
export const COMMON_TIME_LENGTH = 26;
const COMMON_TIME = /\d\d\/[A-Z][a-z]{2}\/\d{4}:\d\d:\d\d:\d\d [+-]\d{4}/y;
/** With slashes too, as Caddy's `wall` formats have them. */
const ISO_TIME =
  /^(\d{4})[-/](\d\d)[-/](\d\d)[T ](\d\d):(\d\d):(\d\d)(?:[.,](\d{1,9}))? ?(?:Z|([+-])(\d\d):?(\d\d))?$/;
const NUMBER = /^\d{9,19}(?:\.\d{1,9})?$/;

/** The day of the line before, which is nearly always that of the next. */
let lastDay = { key: -1, start: NaN };

/** Apache's time at this position, in milliseconds UTC, or NaN. Every text line passes here. */
export function commonTimeAt(text: string, at: number): number {
  COMMON_TIME.lastIndex = at;
  if (!COMMON_TIME.test(text)) return NaN;
  const month = MONTH_BY_CODE.get(monthCodeAt(text, at + 3));
  if (month === undefined) return NaN;
  const year = pairAt(text, at + 7) * 100 + pairAt(text, at + 9);
  const zone = timeOfDay(pairAt(text, at + 22), pairAt(text, at + 24), 0);
  return (
    startOfDay(year, month, pairAt(text, at)) +
    timeOfDay(pairAt(text, at + 12), pairAt(text, at + 15), pairAt(text, at + 18)) +
    (text.charCodeAt(at + 21) === MINUS ? zone : -zone)
  );
}

/** A time as JSON logs write it, in milliseconds UTC, or NaN. One that names no zone is UTC. */
export function jsonTime(value: unknown): number {
  if (typeof value === 'number') return fromEpoch(value);
  if (typeof value !== 'string') return NaN;
  if (NUMBER.test(value)) return fromEpoch(Number(value));
  const parts = ISO_TIME.exec(value);
  if (!parts) return value.length === COMMON_TIME_LENGTH ? commonTimeAt(value, 0) : NaN;

  const [, year, month, day, hour, minute, second, fraction = '', sign, zoneHour = 0, zoneMinute = 0] = parts;
  const zone = timeOfDay(Number(zoneHour), Number(zoneMinute), 0);
  return (
    startOfDay(Number(year), Number(month) - 1, Number(day)) +
    timeOfDay(Number(hour), Number(minute), Number(second)) +
    Number(fraction.padEnd(3, '0').slice(0, 3)) +
    (sign === '-' ? zone : -zone)
  );
}

/** Seconds, or milli-, micro- or nanoseconds: from 1973 to 5138 the size tells which. */
function fromEpoch(value: number): number {
  if (!(value > 0 && value < 1e20)) return NaN;
  if (value < 1e11) return Math.round(value * 1000);
  return Math.round(value / (value < 1e14 ? 1 : value < 1e17 ? 1e3 : 1e6));
}

function startOfDay(year: number, month: number, day: number): number {
  const key = (year * 100 + month) * 100 + day;
  if (key !== lastDay.key) {
    const start = Date.UTC(year, month, day);
    const exists =
      year >= 1970 && month >= 0 && month < 12 && day >= 1 && start + DAY <= Date.UTC(year, month + 1);
    lastDay = { key, start: exists ? start : NaN };
  }
  return lastDay.start;
}

function timeOfDay(hour: number, minute: number, second: number): number {
  return hour < 24 && minute < 60 && second <= 60 ? ((hour * 60 + minute) * 60 + second) * 1000 : NaN;
}

function pairAt(text: string, at: number): number {
  return (text.charCodeAt(at) - 0x30) * 10 + text.charCodeAt(at + 1) - 0x30;
}

function monthCodeAt(text: string, at: number): number {
  return (text.charCodeAt(at) << 16) | (text.charCodeAt(at + 1) << 8) | text.charCodeAt(at + 2);
}
