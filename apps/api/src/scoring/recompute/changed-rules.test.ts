import { describe, expect, it } from 'vitest';
import { decide } from '../../../test/subjects.js';
import { DAY, HOUR, startTestApi } from '../../../test/test-api.js';

const IP = '203.0.113.7';

async function start(environment = {}) {
  const api = await startTestApi(environment);
  return {
    api,
    honest: await api.reporter(),
    liar: await api.reporter(),
    ...(await api.consumer('cautious')),
    edit: (patch: object) => api.admin('PATCH', 'categories/1', patch),
    run: async (job: string) => (await api.admin('POST', `jobs/trigger/${job}`)).body.result,
    retract: ({ id }) => api.admin('POST', `reporters/${id}/retract`),
  };
}

describe('a recompute changes no list', () => {
  it('after a half-life was lengthened, and still mends damage', async () => {
    const { api, honest, liar, list, check, edit, run } = await start();
    for (const reporter of [honest, liar, honest, liar]) {
      api.clock.advance(2 * DAY);
      await reporter.report(IP);
    }
    await edit({ half_life_seconds: 365 * 86_400 });
    expect(await run('recompute-scores')).toMatchObject({ corrected: 0 });
    expect(await list()).toEqual([]);

    await api.sql('UPDATE ip_scores SET value = 40');
    expect(await run('recompute-scores')).toMatchObject({ corrected: 1 });
    expect((await check(IP)).score).toBe(1 + 1 / 4 + 1 / 16 + 1 / 64);
  });

  it('while a weight is 0, and neither does a report that comes meanwhile', async () => {
    const { honest, liar, list, edit, run } = await start();
    for (const reporter of [honest, liar, honest]) await reporter.report(IP);
    await edit({ weight: 0 });
    await run('recompute-scores');
    await honest.report(IP);
    await edit({ weight: 1 });
    expect(await list()).toEqual([IP]);
  });

  it("after some of a score's reports were pruned", async () => {
    const { api, honest, liar, list, run } = await start({ REPORT_RETENTION_DAYS: '2' });
    await honest.report(IP, { count: 100 });
    api.clock.advance(3 * DAY);
    await liar.report(IP);
    expect(await run('prune-reports')).toMatchObject({ reports: 1, scores: 0 });
    await run('recompute-scores');
    expect(await list()).toEqual([IP]);
  });
});

describe('a retraction only removes', () => {
  it('and brings back no ban after the recovery was slowed', async () => {
    const { api, liar, list, check, retract } = await start();
    await decide(api, 'ban', IP);
    api.clock.advance(101 * HOUR);
    await liar.report(IP);
    await api.admin('PUT', 'recovery', { points: 1, interval_seconds: 86_400 });
    await retract(liar);
    expect(await list()).toEqual([]);
    expect((await check(IP)).reputation).toBe(100);
  });

  it("and takes back a liar's penalties from before a change of the rate", async () => {
    const { api, liar, check, retract } = await start();
    await decide(api, 'ban', IP);
    api.clock.advance(60 * HOUR);
    await liar.report(IP, { count: 5 });
    await api.admin('PUT', 'recovery', { points: 2, interval_seconds: 3600 });
    api.clock.advance(HOUR);
    expect((await check(IP)).reputation).toBe(12);
    await retract(liar);
    expect((await check(IP)).reputation).toBe(62);
  });

  it('and counts the other reports by the penalty that they met', async () => {
    const { honest, liar, check, edit, retract } = await start();
    await honest.report(IP);
    await liar.report(IP, { count: 9 });
    await edit({ penalty: 70 });
    await retract(liar);
    expect((await check(IP)).reputation).toBe(90);
  });

  it('and leaves the scores alone that only an earlier retraction touched', async () => {
    const { api, honest, liar, check, run, retract } = await start({ REPORT_RETENTION_DAYS: '2' });
    await honest.report(IP, { count: 16 });
    api.clock.advance(2 * DAY);
    await liar.report(IP);
    await honest.report(IP);
    await retract(liar);
    api.clock.advance(DAY);
    await run('prune-reports');
    await liar.report(IP, { category: 'spam' });
    await retract(liar);
    expect((await check(IP)).score).toBe(2.5);
  });

  it('also where a longer half-life would now apply to older reports', async () => {
    const { api, honest, liar, list, check, edit, run, retract } = await start();
    await honest.report(IP, { count: 2 });
    await (await api.reporter()).report(IP, { count: 2 });
    api.clock.advance(4 * DAY);
    await liar.report(IP);
    await edit({ half_life_seconds: 365 * 86_400 });
    await retract(liar);
    await run('recompute-scores');
    expect(await list()).toEqual([]);
    expect((await check(IP)).score).toBe(1.25);
  });
});
