import type { Counts } from './fleet.schemas.js';
import type { Heartbeat } from './heartbeat.schemas.js';

/** The highest totals that one run of an agent has stated, all of which have been counted. */
export interface RunTotals extends Counts {
  readonly run: string | null;
}

/** More than one, since a heartbeat of the last run may arrive after the first of the next. */
const RUNS_KEPT = 4;

const NOTHING: Counts = { detections: 0, dropped: 0, observed: 0 };
const COUNTERS = ['detections', 'dropped', 'observed'] as const;

/**
 * What a heartbeat adds to the counts, and the runs to remember after it. An agent states totals, so a heartbeat that
 * is lost is made up for by the next, and one that is repeated or late adds nothing.
 */
export function countHeartbeat(
  runs: readonly RunTotals[],
  heartbeat: Heartbeat,
): { added: Counts; runs: RunTotals[] } {
  const run = heartbeat.run ?? null;
  const known = runs.find((each) => each.run === run) ?? NOTHING;
  // With no id of the run, only a total that has fallen tells of a restart.
  const hasRestarted = run === null && COUNTERS.some((name) => (heartbeat[name] ?? Infinity) < known[name]);
  const counted = hasRestarted ? NOTHING : known;

  const added = { ...NOTHING };
  const totals = { ...NOTHING, run };
  for (const name of COUNTERS) {
    totals[name] = Math.max(counted[name], heartbeat[name] ?? 0);
    added[name] = totals[name] - counted[name];
  }
  return { added, runs: [totals, ...runs.filter((each) => each.run !== run)].slice(0, RUNS_KEPT) };
}
