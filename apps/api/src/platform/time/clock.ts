export const HOUR_MS = 3_600_000;
export const DAY_MS = 86_400_000;

/** The one source of the time, so that tests can move it. */
export class Clock {
  /** Milliseconds since the epoch. */
  now(): number {
    return Date.now();
  }
}
