import { expect, it } from 'vitest';
import { allow, block, decide, manyReports } from '../../../test/subjects.js';
import { DAY, HOUR, startTestApi } from '../../../test/test-api.js';

const YEAR = 365 * DAY;

async function start(environment = {}) {
  const api = await startTestApi(environment);
  const futureTime = async () => (await api.admin('GET', 'stats')).body.attention.future_times[0];
  return {
    api,
    futureTime,
    ...(await api.reporter()),
    consumer: await api.consumer(),
    run: async (job: string) => (await api.admin('POST', `jobs/trigger/${job}`)).body.result,
    repaired: () => expect.poll(futureTime).toBeUndefined(),
    doubted: () => expect.poll(() => api.logs.join()).toContain('set the clock, or run repair-times'),
  };
}

it('heals all that a clock which was a year ahead has dated', async () => {
  const { api, report, consumer, repaired, run, id } = await start();
  await report('192.0.2.1', { count: 3 });
  await api.stop();
  api.clock.advance(YEAR);
  await api.start();
  await report('192.0.2.1');
  await report('192.0.2.2');
  await decide(api, 'ban', '192.0.2.3');
  await block(api, '192.0.2.4', { expires_at: api.clock.in(HOUR) });
  await allow(api, '192.0.2.5', { expires_at: api.clock.in(HOUR) });
  const { token } = await api.create('tokens', {
    kind: 'admin',
    role: 'viewer',
    expires_at: api.clock.in(HOUR),
  });
  await consumer.list();
  await api.stop();
  api.clock.advance(-YEAR);
  await api.start();
  await report('192.0.2.1');
  await block(api, '192.0.2.5');
  await repaired();

  expect(await consumer.check('192.0.2.1')).toMatchObject({
    score: 5,
    reputation: 50,
    expires_at: expect.stringMatching(/^2026-05-02/),
  });
  expect((await consumer.check('192.0.2.2')).expires_at).toBe(api.clock.in(DAY));
  expect((await consumer.check('192.0.2.3')).expires_at).toBe(api.clock.in(51 * HOUR));
  expect((await api.admin('GET', 'stats')).body.reports.total).toBe(4);
  expect((await api.admin('GET', `reporters/${id}`)).body.last_report_at).toBe(api.clock.in(0));
  expect((await api.admin('GET', 'audit?action=clock.repaired')).body.items).toMatchObject([
    { actor_kind: 'system', before: { latest: api.clock.in(YEAR) }, after: { reports: 2, subjects: 3 } },
  ]);

  api.clock.advance(HOUR);
  expect(await consumer.list()).toEqual(['192.0.2.1', '192.0.2.2', '192.0.2.3', '192.0.2.5']);
  expect((await api.admin('GET', 'me', undefined, { token })).status).toBe(401);
  expect(await run('recompute-scores')).toMatchObject({ corrected: 0 });
});

it.each([
  ['a year, to before the installation', YEAR],
  ['four days, into its history', 4 * DAY],
])('changes nothing while the clock is behind by %s', async (_, error) => {
  const { api, report, consumer, futureTime, doubted } = await start();
  for (let day = 0; day < 5; day++) {
    api.clock.advance(DAY);
    await report('192.0.2.1');
  }
  const [before, latest] = [await consumer.check('192.0.2.1'), api.clock.in(0)];
  api.clock.advance(-error);
  await doubted();
  expect(await futureTime()).toBe(latest);
  expect(await consumer.list()).toEqual(['192.0.2.1']);
  api.clock.advance(error);
  expect(await consumer.check('192.0.2.1')).toEqual(before);
});

it("tells from its jobs' runs that the clock is behind, where one report alone would look misdated", async () => {
  const { api, report, consumer, run, doubted } = await start();
  for (let day = 0; day < 5; day++) {
    api.clock.advance(DAY);
    await run('expire-entries');
  }
  await api.sql("DELETE FROM audit_log WHERE entity_type = 'job'");
  await report('192.0.2.1');
  api.clock.advance(-4 * DAY);
  await doubted();
  api.clock.advance(4 * DAY);
  expect(await consumer.list()).toEqual(['192.0.2.1']);
});

it('leaves a long time ahead to an admin, and counts and prunes reports meanwhile', async () => {
  const { api, report, batch, consumer, run, doubted, futureTime } = await start({
    REPORT_RETENTION_DAYS: '1',
  });
  api.clock.advance(YEAR);
  for (let first = 0; first < 6000; first += 1000) await batch(manyReports(1000, { first }));
  api.clock.advance(60 * DAY);
  await report('192.0.2.1');
  api.clock.advance(-YEAR);
  await doubted();

  await report('192.0.2.1');
  expect((await consumer.check('192.0.2.1')).score).toBe(2);
  api.clock.advance(2 * DAY);
  expect(await run('prune-reports')).toMatchObject({ reports: 1 });
  expect(await run('repair-times')).toEqual({ reports: 6001, subjects: 6001 });
  expect(await futureTime()).toBeUndefined();
  api.clock.advance(DAY);
  expect(await consumer.list()).toEqual([]);
});
