import { freePort } from '@irdb/harness/free-port';
import { describe, expect, it, onTestFinished } from 'vitest';
import { holdLock, proxyTo } from '../../../test/faults.js';
import { metric } from '../../../test/metrics.js';
import { allow, block, decide, forgetSubjectsBetweenTests, manyReports } from '../../../test/subjects.js';
import { TestApi, useTestApi } from '../../../test/test-api.js';
import { Database } from '../../platform/database/database.js';
import { trimChanges } from '../change-feed/change-feed.js';

const api = useTestApi();
forgetSubjectsBetweenTests(api);

const IP = '203.0.113.42';
const loads = (on: TestApi) => on.logs.filter((line) => line.includes('index loaded')).length;
const databaseState = async (on: TestApi) => (await on.request('GET', '/readyz')).body.database;

async function behindProxy() {
  const reporter = await api.reporter();
  const proxy = await proxyTo(api.databaseUrl);
  const replica = await api.replica(proxy.url);
  return { proxy, replica, reporter, consumer: await replica.consumer() };
}

it('answers 503, never an empty list, until the index is loaded', async () => {
  await block(api, IP);
  const { token } = await api.consumer();
  const port = await freePort();
  const starting = Object.assign(new TestApi({ API_PORT: String(port) }), { databaseUrl: api.databaseUrl });
  onTestFinished(() => starting.stop());
  const lock = await holdLock(api.databaseUrl, 'LOCK ip_scores');
  const started = starting.start();
  await lock.waitedForBy(1);

  const get = (path: string) =>
    fetch(`http://127.0.0.1:${port}${path}`, { headers: { authorization: `Bearer ${token}` } });
  expect((await get('/healthz')).status).toBe(200);
  for (const path of ['/readyz', '/api/v1/blocklist', `/api/v1/blocklist/check/${IP}`]) {
    const { status, headers } = await get(path);
    expect([status, headers.get('retry-after')]).toEqual([503, '1']);
  }
  await lock.release();
  await started;
  expect(await (await get('/api/v1/blocklist')).text()).toBe(`${IP}\n`);
});

it('follows every kind of change on another replica, without reloading', async () => {
  const { report } = await api.reporter();
  const replica = await api.replica();
  const { list, pull, policyId, tokenId } = await replica.consumer({});
  await report(IP);
  await expect.poll(list).toEqual([IP]);
  await decide(api, 'ban', '192.0.2.1');
  await block(api, '192.0.2.2');
  await expect.poll(list).toEqual(['192.0.2.1', '192.0.2.2', IP]);
  await decide(api, 'unban', '192.0.2.1');
  await allow(api, '192.0.2.2');
  await expect.poll(list).toEqual([IP]);
  await api.admin('PATCH', `policies/${policyId}`, { threshold: 2 });
  await expect.poll(list).toEqual([]);
  await api.admin('DELETE', `tokens/${tokenId}`);
  await expect.poll(async () => (await pull()).status).toBe(401);
  expect(loads(replica)).toBe(1);
});

describe('with the database unreachable', () => {
  it('serves the last state, refuses writes, and recovers by itself', async () => {
    const { proxy, replica, reporter, consumer } = await behindProxy();
    const { report } = await replica.reporter();
    await report(IP);
    proxy.cut();
    await expect.poll(() => databaseState(replica)).toBe('down');
    expect(await metric(replica, 'irdb_database_up')).toBe(0);
    expect(await consumer.list()).toEqual([IP]);
    expect((await consumer.check(IP)).listed).toBe(true);
    for (const reply of [
      await report(IP),
      await decide(replica, 'ban', IP),
      await replica.admin('GET', 'policies'),
    ]) {
      expect([reply.status, reply.body.error, reply.headers.get('retry-after')]).toEqual([
        503,
        'unavailable',
        '1',
      ]);
    }

    for (let first = 0; first < 6000; first += 1000) await reporter.batch(manyReports(1000, { first }));
    proxy.mend();
    await expect.poll(() => databaseState(replica)).toBe('up');
    expect(await consumer.list()).toHaveLength(6001);
    expect((await report(IP)).status).toBe(202);
    expect((await decide(replica, 'ban', IP)).status).toBe(200);
    expect(loads(replica)).toBe(1);
  });

  it('answers 503 to the writes that were under way, and stores none of them', async () => {
    const { proxy, replica } = await behindProxy();
    const { report } = await replica.reporter();
    const lock = await holdLock(api.databaseUrl);
    const writes = [report(IP), decide(replica, 'ban', IP)];
    await lock.waitedForBy(2);
    proxy.cut();
    expect((await Promise.all(writes)).map(({ status }) => status)).toEqual([503, 503]);

    await lock.release();
    proxy.mend();
    expect((await report('192.0.2.1')).status).toBe(202);
    expect((await replica.admin('GET', `ips/${IP}`)).body).toMatchObject({ reputation: 100, reports: [] });
  });

  it('answers 503 to the writes whose connections the server ends', async () => {
    const { report } = await api.reporter();
    const lock = await holdLock(api.databaseUrl);
    const writes = [report(IP), decide(api, 'ban', IP)];
    await lock.waitedForBy(2);
    await api.sql(`
      SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity
      WHERE datname = current_database() AND wait_event = 'advisory'`);
    expect((await Promise.all(writes)).map(({ status }) => status)).toEqual([503, 503]);
  });
});

describe('reloads', () => {
  it('when the feed was trimmed past its position, but not for a trim that it has kept up with', async () => {
    const { proxy, replica, reporter, consumer } = await behindProxy();
    proxy.cut();
    await reporter.report(IP);
    await block(api, '192.0.2.1');
    const loadsBefore = loads(api);

    await api.sql(`UPDATE changes SET committed_at = now() - interval '11 minutes'`);
    const database = new Database(api.databaseUrl);
    await database.withConnection(trimChanges).finally(() => database.close());
    expect(await api.sql('SELECT revision FROM changes')).toHaveLength(1);

    await block(api, '192.0.2.2');
    proxy.mend();
    await expect.poll(consumer.list).toEqual(['192.0.2.1', '192.0.2.2', IP]);
    expect([loads(replica), loads(api)]).toEqual([2, loadsBefore]);
  });

  it('when the database was restored, even if its feed has since grown as long again', async () => {
    const { proxy, replica, consumer } = await behindProxy();
    await block(replica, IP);
    proxy.cut();
    await api.sql(
      'DELETE FROM blocks; DELETE FROM changes WHERE revision = (SELECT max(revision) FROM changes)',
    );
    await block(api, '192.0.2.1');
    proxy.mend();
    await expect.poll(consumer.list).toEqual(['192.0.2.1']);
  });
});
