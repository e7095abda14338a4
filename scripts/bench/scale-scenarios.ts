import { join } from 'node:path';
import { createClient, unwrap, type operations } from '@irdb/client';
import type { Installation } from '@irdb/harness/installation';
import { Program } from '@irdb/harness/program';
import { report, type Target } from '@irdb/harness/requests';
import { median } from './results.js';
import type { Scenario } from './scenario.js';

const QUERIES: readonly NonNullable<operations['searchIps']['parameters']['query']>[] = [
  {},
  { q: '4' },
  { q: '45.' },
  { sort: 'ip' },
  { sort: 'reputation', page: 100 },
  { category: 'spam', min_score: 1 },
  { status: 'unlisted' },
  { status: 'listed', country: 'US', sort: 'last_report' },
];

export const POLICY_PULLS: Scenario = {
  name: "First pull of each policy's list",
  async measure(irdb) {
    const admin = adminOf(irdb);
    const times: number[] = [];
    const sizes: number[] = [];
    for (const { id } of (await unwrap(admin.GET('/api/v1/admin/policies'))).items) {
      const began = performance.now();
      // The client takes gzip, so the server keeps that form too.
      const request = admin.GET('/api/v1/admin/policies/{id}/list', {
        params: { path: { id } },
        parseAs: 'text',
      });
      await unwrap(request);
      times.push(performance.now() - began);
      sizes.push(Number((await request).response.headers.get('x-blocklist-entries')));
    }
    return [
      { unit: 'ms for the slowest', value: Math.max(...times) },
      { unit: 'entries in the longest', value: Math.max(...sizes) },
    ];
  },
};

/** Each is asked for just after a report has changed the lists. So is the dashboard. */
export const SEARCHES: Scenario = {
  name: 'Searches',
  async measure(irdb, { number }) {
    const times: number[] = [];
    for (const [at, query] of QUERIES.entries()) {
      await report(irdb, `198.19.${number & 255}.${at}`);
      times.push(await timed(() => unwrap(adminOf(irdb).GET('/api/v1/admin/ips', { params: { query } }))));
    }
    return [
      { unit: 'ms for the slowest', value: Math.max(...times) },
      { unit: 'ms for the median', value: median(times) },
    ];
  },
};

export const DASHBOARD: Scenario = {
  name: "The dashboard's figures",
  async measure(irdb, { number }) {
    await report(irdb, `198.19.${number & 255}.255`);
    return [{ unit: 'ms', value: await timed(() => unwrap(adminOf(irdb).GET('/api/v1/admin/stats'))) }];
  },
};

/** Reports come at full speed for as long as the job runs. */
export const PRUNING: Scenario = {
  name: 'Reports during prune-reports',
  async measure(irdb, { seconds }) {
    const workload = await irdb.workloads.reports();
    const params = { path: { name: 'prune-reports' } };
    const ended = new AbortController();
    const began = performance.now();
    const job = unwrap(adminOf(irdb).POST('/api/v1/admin/jobs/trigger/{name}', { params }))
      .then((run) => ({ ...run, seconds: (performance.now() - began) / 1000 }))
      .finally(() => ended.abort());
    const load = async (): Promise<{ p99Ms: number; perSecond: number }[]> => {
      const loads = [];
      while (!ended.signal.aborted) loads.push(await irdb.drive({ ...workload, seconds }));
      return loads;
    };
    const [run, loads] = await Promise.all([job, load()]);
    if (!run.result?.reports) throw new Error(`prune-reports deleted nothing: ${run.error ?? run.status}`);
    return [
      { unit: 'ms, p99', value: Math.max(...loads.map(({ p99Ms }) => p99Ms)) },
      { unit: 'reports/s', value: Math.min(...loads.map(({ perSecond }) => perSecond)) },
      { unit: 'reports deleted', value: run.result.reports },
      { unit: 's for the job', value: run.seconds },
    ];
  },
};

/** In megabytes: the tables and their indexes, without the write-ahead log. */
export async function sizeOnDisk({ dataDir }: Installation): Promise<number> {
  const kibibytes = await new Program('du', ['-sk', join(dataDir, 'postgres/cluster/base')]).output();
  return (parseInt(kibibytes) * 1024) / 1e6;
}

function adminOf({ url, credentials }: Target): ReturnType<typeof createClient> {
  return createClient({ url, token: credentials.adminToken });
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const began = performance.now();
  await work();
  return performance.now() - began;
}
