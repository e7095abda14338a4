/** Adds `time` to the ascending `times`. */
export function insertTime(times: number[], time: number): void {
  let at = times.length;
  for (; at > 0 && (times[at - 1] ?? 0) > time; at--) times[at] = times[at - 1] ?? 0;
  times[at] = time;
}

/** The most of the ascending `times` in any window that holds `time`. A late line can complete one that ends after it. */
export function busiestWindow(times: readonly number[], time: number, seconds: number): number {
  let most = 0;
  let first = 0;
  for (let last = times.lastIndexOf(time); last < times.length; last++) {
    const end = times[last] ?? 0;
    if (end - time >= seconds) break;
    while (end - (times[first] ?? end) >= seconds) first++;
    most = Math.max(most, last - first + 1);
  }
  return most;
}
