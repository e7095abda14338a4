import { bearer } from '@irdb/harness/credentials';
import { pull, type Target } from '@irdb/harness/requests';
import { BATCH_SIZE } from '../report-file/send-batch.js';
import type { Load } from './wrk.js';

export type Workload = Omit<Load, 'seconds'>;

/** How one server is asked for each kind of work. It leaves out what it has no counterpart of. */
export type Workloads = Partial<
  Record<'reports' | 'batches' | 'checks' | 'unchanged' | 'pulls', () => Workload | Promise<Workload>>
>;

export const LIST_PATH = '/api/v1/blocklist';

/** IRDB's own API, which the bare server and nginx mimic. */
export function irdbWorkloads(irdb: Target, addresses: readonly string[]): Required<Workloads> {
  const write = {
    method: 'POST',
    status: 202,
    headers: { ...bearer(irdb.credentials.reporterToken), 'Content-Type': 'application/json' },
  } as const;
  const read = { method: 'GET', status: 200, headers: bearer(irdb.credentials.consumerToken) } as const;
  const reportOf = (ip: string): object => ({ ip, category: 'brute_force' });
  return {
    reports: () => ({
      ...write,
      reportsEach: 1,
      requests: addresses.map((ip) => ({ path: '/api/v1/report', json: reportOf(ip) })),
    }),
    batches: () => ({
      ...write,
      reportsEach: BATCH_SIZE,
      requests: fullBatches(addresses).map((batch) => ({
        path: '/api/v1/report/batch',
        json: { reports: batch.map(reportOf) },
      })),
    }),
    checks: () => ({ ...read, requests: addresses.map((ip) => ({ path: `${LIST_PATH}/check/${ip}` })) }),
    unchanged: async () => ({
      ...read,
      status: 304,
      headers: { ...read.headers, 'If-None-Match': (await pull(irdb)).etag },
      requests: [{ path: LIST_PATH }],
    }),
    pulls: () => ({ ...read, requests: [{ path: LIST_PATH }] }),
  };
}

/** The last batch is filled up from the start of the addresses. */
export function fullBatches(addresses: readonly string[]): string[][] {
  return Array.from({ length: Math.ceil(addresses.length / BATCH_SIZE) }, (_, batch) =>
    Array.from(
      { length: BATCH_SIZE },
      (_, at) => addresses[(batch * BATCH_SIZE + at) % addresses.length] ?? '',
    ),
  );
}
