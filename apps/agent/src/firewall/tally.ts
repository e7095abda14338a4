import type { Inspection } from './firewall.js';

type Counts = Omit<Inspection, 'isIntact'>;

/** One of the kernel's packet counters. */
export interface Reading {
  readonly kind: keyof Counts;
  /** Another for a counter that was made anew, as by restoring a saved ruleset with its old numbers. */
  readonly id: string;
  readonly packets: number;
}

/** Turns the kernel's running totals into the packets since they were last asked for. */
export class Tally {
  private totals = new Map<string, number>();
  private counts = { dropped: 0, observed: 0 };

  /** Takes all counters that there are. What one holds when it is first seen is not of this run. */
  note(readings: readonly Reading[]): void {
    for (const { kind, id, packets } of readings) {
      this.counts[kind] += Math.max(0, packets - (this.totals.get(id) ?? packets));
    }
    this.totals = new Map(readings.map(({ id, packets }) => [id, packets]));
  }

  take(): Counts {
    const { counts } = this;
    this.counts = { dropped: 0, observed: 0 };
    return counts;
  }
}
