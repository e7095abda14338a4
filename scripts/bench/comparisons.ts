import type { Server } from './contenders.js';
import type { Figure } from './scenario.js';
import type { Workload, Workloads } from './workloads.js';

/** Work that other servers do too. It is run on each that has the workload. */
export interface Comparison {
  readonly name: string;
  readonly workload: keyof Workloads;
  measure(server: Server, workload: Workload, seconds: number): Promise<Figure[]>;
}

function rate(unit: string, { withP99 = false } = {}): Comparison['measure'] {
  return async (server, workload, seconds) => {
    const { perSecond, p99Ms } = await server.drive({ ...workload, seconds });
    const figure = { unit, value: perSecond * (workload.reportsEach ?? 1) };
    return withP99 ? [figure, { unit: 'ms, p99', value: p99Ms }] : [figure];
  };
}

export const REPORTS: Comparison = {
  name: 'Single reports',
  workload: 'reports',
  measure: rate('reports/s', { withP99: true }),
};

export const CHECKS: Comparison = { name: 'Checks', workload: 'checks', measure: rate('checks/s') };

const UNCHANGED: Comparison = {
  name: 'Unchanged pulls (304)',
  workload: 'unchanged',
  measure: rate('pulls/s'),
};

/** Reads come first, because PostgreSQL goes on vacuuming after writes. */
export const COMPARISONS: readonly Comparison[] = [
  CHECKS,
  UNCHANGED,
  {
    name: 'Full pulls',
    workload: 'pulls',
    async measure(server, workload) {
      const { medianMs } = await server.drive({ ...workload, seconds: 1, connections: 1 });
      return [{ unit: 'ms for one', value: medianMs }];
    },
  },
  REPORTS,
  { name: 'Batches of 1,000', workload: 'batches', measure: rate('reports/s') },
];
