/** A moment as the API writes it. */
export function timestamp(time: number | Date): string {
  return new Date(time).toISOString();
}

/** The same, with null for a moment that isn't set or never comes. */
export function optionalTimestamp(time: number | Date | null | undefined): string | null {
  return time === null || time === undefined || time === Infinity ? null : timestamp(time);
}
