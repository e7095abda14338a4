import { bearer } from '@irdb/harness/credentials';
import { linesOf } from '@irdb/harness/requests';
import { expect, onTestFinished, vi } from 'vitest';
import { query } from '../../../apps/api/test/databases.js';
import { Load, type Service } from './load.js';

interface Row {
  readonly id: number;
  readonly request: number;
  readonly ip: string;
  readonly category: number;
  readonly events: number;
  readonly at: number;
  readonly halfLife: number;
}

const IP = `concat_ws('.', get_byte(subject, 12), get_byte(subject, 13), get_byte(subject, 14), get_byte(subject, 15))`;
const LOG = `
  SELECT reports.id::int, (metadata->>'request')::int AS request, ${IP} AS ip, category_id AS category,
         count * trust AS events, extract(epoch FROM received_at)::float8 AS at, half_life_seconds AS "halfLife"
  FROM reports JOIN categories ON categories.id = category_id ORDER BY reports.id`;
const SCORES = `
  SELECT ${IP} AS ip, category_id AS category, value, extract(epoch FROM scored_at)::float8 AS at FROM ip_scores`;

/** Waits until `check` no longer throws. */
export function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  return vi.waitFor(check, { timeout: 60_000, interval: 25 });
}

/** Waits until one of the load's counts has grown by that much. */
export async function more(load: Load, count: keyof Load['counts'], by: number): Promise<void> {
  const wanted = load.counts[count] + by;
  await eventually(() => expect(load.counts[count], count).toBeGreaterThanOrEqual(wanted));
}

/** Starts the load, and returns once reports are streaming in. */
export async function underLoad(service: Service, writers?: number): Promise<Load> {
  const load = new Load(service, writers);
  onTestFinished(() => load.abandon());
  await more(load, 'acknowledged', 30);
  return load;
}

/** Holds while the database is away: writes are refused, lists are served, and the probes tell both. */
export async function expectOutage(load: Load): Promise<void> {
  for (const url of load.service.urls) {
    await eventually(async () => expect(await probe(url)).toEqual(['down', 503, 200]));
  }
  await Promise.all([more(load, 'refused', 6), more(load, 'pulls', 3)]);
  expect(load.counts).toMatchObject({ broken: 0, failedPulls: 0 });
}

/** What has to hold after every fault, for all that the ledger has ever seen. */
export async function expectNothingLost(load: Load): Promise<void> {
  const { service } = load;
  for (const url of service.urls) {
    await eventually(async () => expect(await probe(url)).toEqual(['up', 200, 200]));
  }
  load.outageSince = undefined;
  await more(load, 'acknowledged', 20);
  await load.finish();
  expect(load.violations.slice(0, 5)).toEqual([]);

  const log = (await query(service.databaseUrl(), LOG)) as Row[];
  expectEachStoredOnce(service, log);
  await expectScoresToFollow(service, log);
  const reported = [...new Set(log.map((row) => row.ip))].sort().join();
  for (const url of service.urls) {
    await eventually(async () => {
      const listed = linesOf(await (await service.pull(url)).text());
      expect(listed.sort().join() === reported, 'the list is that of the log').toBe(true);
    });
  }
}

function expectEachStoredOnce({ ledger }: Service, log: readonly Row[]): void {
  const stored = ledger.requests.map((): Row[] => []);
  for (const row of log) (stored[row.request] as Row[]).push(row);
  const wrong = ledger.requests.flatMap(({ id, reports, acknowledged }) => {
    const rows = stored[id] as Row[];
    // One that got no acknowledgement may be there or not, but only whole.
    if (!acknowledged && rows.length === 0) return [];
    const isWhole =
      rows.map((row) => [row.ip, row.events]).join() === reports.map((each) => [each.ip, each.count]).join();
    const hasItsId = acknowledged?.reportId === undefined || acknowledged.reportId === rows[0]?.id;
    return isWhole && hasItsId ? [] : { id, sent: reports.length, stored: rows.length, acknowledged };
  });
  expect(wrong).toEqual([]);
}

/** Once from the definition of a score, with none of IRDB's code, and once by IRDB's own job. */
async function expectScoresToFollow(service: Service, log: readonly Row[]): Promise<void> {
  const rows = (await query(service.databaseUrl(), SCORES)) as (Row & { value: number })[];
  const keyOf = ({ ip, category }: Row): string => `${ip} ${category}`;
  const scores = new Map(rows.map((row) => [keyOf(row), { ...row, expected: 0 }]));
  expect(log.filter((row) => !scores.has(keyOf(row)))).toEqual([]);
  for (const row of log) {
    const score = scores.get(keyOf(row));
    if (score) score.expected += row.events * 2 ** ((row.at - score.at) / row.halfLife);
  }
  expect([...scores.values()].filter(({ value, expected }) => Math.abs(value - expected) > 1e-6)).toEqual([]);

  // The scheduler may be running it just now.
  const run = await eventually(async () => {
    const reply = await fetch(`${service.urls[0]}/api/v1/admin/jobs/trigger/recompute-scores`, {
      method: 'POST',
      headers: bearer(service.credentials.adminToken),
    });
    expect(reply.status).not.toBe(409);
    return reply.json();
  });
  expect(run).toMatchObject({ status: 'succeeded', result: { corrected: 0 } });
}

/** What `/readyz` says of the database, and the statuses of the heartbeat and the load balancer's heartbeat. */
async function probe(url: string): Promise<unknown[]> {
  const statusOf = async (name: string): Promise<number> => {
    const reply = await fetch(`${url}/compat/iprepd/${name}`);
    await reply.arrayBuffer();
    return reply.status;
  };
  const { database } = (await (await fetch(`${url}/readyz`)).json()) as { database?: string };
  return [database, await statusOf('__heartbeat__'), await statusOf('__lbheartbeat__')];
}
