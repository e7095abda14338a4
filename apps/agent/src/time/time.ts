const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const MONTH_BY_CODE = new Map(MONTHS.map((name, month) => [monthCodeAt(name, 0), month]));
const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const [SPACE, PLUS, MINUS, ZERO, COLON] = [0x20, 0x2b, 0x2d, 0x30, 0x3a];
const ISO_SECONDS_END = 19;

/** The length of `10/Oct/2000:13:55:36 -0700`. */
export const COMMON_TIME_LENGTH = 26;
const COMMON_TIME = /\d\d\/[A-Z][a-z]{2}\/\d{4}:\d\d:\d\d:\d\d [+-]\d{4}/y;
/** With slashes too, as Caddy's `wall` formats have them. */
const ISO_TIME = /^\d{4}[-/]\d\d[-/]\d\d[T ]\d\d:\d\d:\d\d(?:[.,]\d{1,9})? ?(?:Z|[+-]\d\d:?\d\d)?$/;
const NUMBER = /^\d{9,19}(?:\.\d{1,9})?$/;

/** The day of the line before, which is nearly always that of the next. */
let lastDay = { key: -1, start: NaN };
let lastBsdDay = { key: -1, latest: NaN, start: NaN };
/** The stretch of local time around the line before in which the offset from UTC stays the same. */
let steady = { from: NaN, to: NaN, offset: 0 };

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
  const time = isoTime(value, 'utc');
  return Number.isNaN(time) && value.length === COMMON_TIME_LENGTH ? commonTimeAt(value, 0) : time;
}

/** `2026-03-02T10:00:00.123+01:00` and its like, in milliseconds UTC, or NaN. */
export function isoTime(text: string, withoutZone: 'utc' | 'local'): number {
  if (!ISO_TIME.test(text)) return NaN;
  const wall =
    startOfDay(pairAt(text, 0) * 100 + pairAt(text, 2), pairAt(text, 5) - 1, pairAt(text, 8)) +
    clockAt(text, 11);
  const { length } = text;
  const signAt = text.charCodeAt(length - 3) === COLON ? length - 6 : length - 5;
  const sign = signAt >= ISO_SECONDS_END ? text.charCodeAt(signAt) : 0;
  if (sign !== PLUS && sign !== MINUS)
    return withoutZone === 'utc' || text.charAt(length - 1) === 'Z' ? wall : fromLocal(wall);
  const zone = timeOfDay(pairAt(text, signAt + 1), pairAt(text, length - 2), 0);
  return wall + (sign === MINUS ? zone : -zone);
}

/**
 * Syslog's `Mar  2 10:00:00`, in milliseconds UTC, or NaN. It names neither zone nor year, so it is taken in this
 * machine's zone, and in the latest year in which it is not after `writtenBy`. A day's grace allows for another zone.
 */
export function bsdTime(text: string, writtenBy: number): number {
  const at = text.charCodeAt(9) === COLON ? 7 : 6;
  const tens = at === 7 && text.charCodeAt(4) !== SPACE;
  const day = tens ? pairAt(text, 4) : text.charCodeAt(at - 2) - ZERO;
  const key = monthCodeAt(text, 0) * 100 + day;
  const latest = (Math.floor(writtenBy / DAY) + 1) * DAY;
  if (key !== lastBsdDay.key || latest !== lastBsdDay.latest) {
    lastBsdDay = {
      key,
      latest,
      start: latestDay(MONTH_BY_CODE.get(monthCodeAt(text, 0)) ?? -1, day, latest),
    };
  }
  return fromLocal(lastBsdDay.start + clockAt(text, at));
}

function latestDay(month: number, day: number, latest: number): number {
  const lastYear = new Date(latest).getUTCFullYear();
  // 29 February may be years ago.
  for (let year = lastYear; year >= lastYear - 8; year--) {
    const start = startOfDay(year, month, day);
    if (start <= latest) return start;
  }
  return NaN;
}

/** The milliseconds of `HH:MM:SS`, and of any fraction after it, at this position. */
function clockAt(text: string, at: number): number {
  let milliseconds = timeOfDay(pairAt(text, at), pairAt(text, at + 3), pairAt(text, at + 6));
  if (text.length <= at + 8 || !'.,'.includes(text.charAt(at + 8))) return milliseconds;
  for (let place = 100, next = at + 9; place >= 1 && next < text.length; place /= 10, next++) {
    const digit = text.charCodeAt(next) - ZERO;
    if (digit < 0 || digit > 9) break;
    milliseconds += digit * place;
  }
  return milliseconds;
}

/** Takes a reading of this machine's wall clock, which was put together as if it were UTC, and gives true UTC. */
function fromLocal(wall: number): number {
  if (!(wall >= steady.from && wall < steady.to)) {
    // A whole day has one offset, unless daylight saving begins or ends on it.
    const day = wall - (wall % DAY);
    const isWholeDay = offsetAt(day) === offsetAt(day + DAY);
    const from = isWholeDay ? day : wall - (wall % HOUR);
    steady = { from, to: from + (isWholeDay ? DAY : HOUR), offset: offsetAt(from) };
  }
  return wall + steady.offset;
}

function offsetAt(wall: number): number {
  const date = new Date(wall);
  return (
    new Date(date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate(), date.getUTCHours()).getTime() -
    wall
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
  return (text.charCodeAt(at) - ZERO) * 10 + text.charCodeAt(at + 1) - ZERO;
}

function monthCodeAt(text: string, at: number): number {
  return (text.charCodeAt(at) << 16) | (text.charCodeAt(at + 1) << 8) | text.charCodeAt(at + 2);
}

/** HAProxy's `02/Mar/2026:10:00:00.100`, taken in this machine's zone, in milliseconds UTC, or NaN. */
export function haproxyTime(text: string): number {
  return fromLocal(commonTimeAt(`${text.slice(0, 20)} +0000`, 0) + Number(text.slice(21)));
}
