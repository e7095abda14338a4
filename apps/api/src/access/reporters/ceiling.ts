import { DAY_MS } from '../../platform/time/clock.js';

/** A reporter's ceiling on new subjects, and its count toward it, as its row has them. */
export interface Ceiling {
  readonly maxNewSubjectsPerDay: number | null;
  readonly newSubjects: number;
  /** The day in UTC on which they were added, counted from the epoch. */
  readonly newSubjectsDay: number;
}

function dayOf(now: number): number {
  return Math.floor(now / DAY_MS);
}

export function addedToday({ newSubjects, newSubjectsDay }: Ceiling, now: number): number {
  return newSubjectsDay === dayOf(now) ? newSubjects : 0;
}

/** The reporter after it has added `count` subjects, or undefined if that would pass its ceiling. */
export function afterAdding<R extends Ceiling>(reporter: R, count: number, now: number): R | undefined {
  if (count === 0) return reporter;
  const newSubjects = addedToday(reporter, now) + count;
  if (newSubjects > (reporter.maxNewSubjectsPerDay ?? Infinity)) return undefined;
  return { ...reporter, newSubjects, newSubjectsDay: dayOf(now) };
}
