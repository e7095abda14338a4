import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { bearer } from '@irdb/harness/credentials';
import type { RunningIrdb } from '@irdb/harness/installation';
import { Replicas } from '@irdb/harness/replicas';
import { report } from '@irdb/harness/requests';
import { formatNumber } from '../command.js';
import { markdownTable, median } from './results.js';
import type { Options } from './stage.js';
import { fullBatches, irdbWorkloads, LIST_PATH } from './workloads.js';
import { CONNECTIONS, requireWrk, runWrk } from './wrk.js';

const CHANGES = 15;
const GIVE_UP_MS = 30_000;

/** Two replicas on one PostgreSQL and one Redis: how soon one shows the other's change, and what both take in. */
export async function measureReplicas({ addresses, seconds, rounds }: Options): Promise<string> {
  await requireWrk();
  const replicas = await Replicas.create();
  const interrupt = (): void => void replicas.remove();
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  try {
    await replicas.redis.start();
    const env = { API_RATE_LIMIT_PER_SECOND: '100000000' };
    const [a, b] = await replicas.start(env, env);
    for (const batch of fullBatches(addresses)) {
      const reports = batch.map((ip) => ({ ip, category: 'brute_force' }));
      await send(a, 'POST', 'report/batch', { reports }, a.credentials.reporterToken);
    }
    const delays = await measureDelays(a, b);

    const load = { ...(await irdbWorkloads(a, addresses).reports()), seconds };
    const rateOf = async (...targets: RunningIrdb[]): Promise<number> => {
      const runs = targets.map(({ url }, at) => {
        const directory = join(replicas.directory, `load-${at}`);
        mkdirSync(directory, { recursive: true });
        return runWrk(url, { ...load, connections: CONNECTIONS / targets.length }, directory);
      });
      return (await Promise.all(runs)).reduce((sum, { perSecond }) => sum + perSecond, 0);
    };
    await rateOf(a, b);
    const [one, two]: [number[], number[]] = [[], []];
    for (let round = 0; round < rounds; round++) {
      one.push(await rateOf(a));
      two.push(await rateOf(a, b));
    }
    const rates = markdownTable([
      ['Single reports, with Redis', 'reports/s'],
      ['To one replica, while the other follows', formatNumber(median(one))],
      ['To both', `${formatNumber(median(two))} (${formatNumber(median(two) / median(one), 2)}×)`],
    ]);
    const method = `${CHANGES} changes of each kind; medians of ${rounds} × ${seconds} s, ${CONNECTIONS} connections in all, ${formatNumber(addresses.length)} addresses.`;
    return [delays, rates, method].join('\n\n');
  } finally {
    await replicas.remove();
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}

async function measureDelays(a: RunningIrdb, b: RunningIrdb): Promise<string> {
  const pull = (token = b.credentials.consumerToken, method = 'GET'): Promise<Response> =>
    fetch(b.url + LIST_PATH, { method, headers: { ...bearer(token), 'Accept-Encoding': 'identity' } });
  const isListed = (ip: string) => async (): Promise<boolean> =>
    `\n${await (await pull()).text()}`.includes(`\n${ip}\n`);
  const [bans, reports, revocations]: [number[], number[], number[]] = [[], [], []];

  for (let at = 1; at <= CHANGES; at++) {
    await send(a, 'POST', `admin/ips/198.18.0.${at}/ban`, {});
    bans.push(await msUntil('ban', isListed(`198.18.0.${at}`)));
    await report(a, `198.18.1.${at}`);
    reports.push(await msUntil('report', isListed(`198.18.1.${at}`)));

    const fields = { kind: 'consumer', consumer_id: 1 };
    const { id, token } = await send<{ id: number; token: string }>(a, 'POST', 'admin/tokens', fields);
    await msUntil('token', async () => (await pull(token, 'HEAD')).ok);
    await send(a, 'DELETE', `admin/tokens/${id}`);
    revocations.push(await msUntil('revocation', async () => (await pull(token, 'HEAD')).status === 401));
  }
  return markdownTable([
    ['Until the other replica shows', 'ms, median', 'ms, worst'],
    ...Object.entries({ 'A ban': bans, 'A report': reports, 'A revocation': revocations }).map(
      ([name, times]) => [name, formatNumber(median(times)), formatNumber(Math.max(...times))],
    ),
  ]);
}

async function msUntil(change: string, isShown: () => Promise<boolean>): Promise<number> {
  const began = performance.now();
  while (!(await isShown())) {
    if (performance.now() - began > GIVE_UP_MS)
      throw new Error(`The other replica never showed the ${change}.`);
    await sleep(2);
  }
  return performance.now() - began;
}

async function send<Reply>(
  { url, credentials }: RunningIrdb,
  method: string,
  path: string,
  body?: object,
  token = credentials.adminToken,
): Promise<Reply> {
  const headers = { ...bearer(token), 'Content-Type': 'application/json' };
  const reply = await fetch(`${url}/api/v1/${path}`, {
    method,
    headers,
    body: body ? JSON.stringify(body) : null,
  });
  if (!reply.ok) throw new Error(`${method} ${path} got ${reply.status}.`);
  return JSON.parse((await reply.text()) || 'null') as Reply;
}
