/**
 * Whether a wait of at most `longestMs` that ends at `until` is still going on. One that ends later than it could
 * was begun by a clock that was ahead, and is over.
 */
export function isWaiting(until: number, longestMs: number, now: number): boolean {
  return now < until && until - now <= longestMs;
}
