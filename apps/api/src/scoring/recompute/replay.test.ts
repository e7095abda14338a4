import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { holdLock } from '../../../test/faults.js';
import { decide, forgetSubjectsBetweenTests, manyReports } from '../../../test/subjects.js';
import { DAY, HOUR, useTestApi } from '../../../test/test-api.js';

const api = useTestApi();
forgetSubjectsBetweenTests(api);

const IP = '203.0.113.7';
const retract = (id: number, body?: object) => api.admin('POST', `reporters/${id}/retract`, body);
const recompute = async () => (await api.admin('POST', 'jobs/trigger/recompute-scores')).body;
const detail = async (ip = IP) => (await api.admin('GET', `ips/${ip}`)).body;
const stored = async () => ({
  scores: await api.sql('SELECT * FROM ip_scores ORDER BY subject, category_id'),
  reputations: await api.sql('SELECT * FROM reputations ORDER BY subject'),
});

describe('retract', () => {
  it('takes back all that one reporter said, and leaves the others', async () => {
    const [honest, poisoner, consumer] = [await api.reporter(), await api.reporter(), await api.consumer()];
    await honest.report(IP);
    await poisoner.report(IP, { count: 5 });
    await poisoner.batch(manyReports(700));

    expect((await retract(poisoner.id)).body).toEqual({ reports: 701, subjects: 701 });
    expect(await consumer.list()).toEqual([IP]);
    expect(await detail()).toMatchObject({
      score: 1,
      reputation: 90,
      scores: [{ reporters: 1 }],
      reports: [{ status: 'retracted' }, { status: 'counted' }],
    });
    expect(await consumer.check('198.18.0.1')).toMatchObject({ score: 0, reputation: 100 });
    expect((await api.admin('GET', 'audit?action=reporter.retracted')).body.items[0].entity_id).toBe(
      `${poisoner.id}`,
    );
    expect((await retract(poisoner.id)).body).toEqual({ reports: 0, subjects: 0 });
  });

  it('can start at a given time, and never reaches reports that come later', async () => {
    const [reporter, consumer] = [await api.reporter(), await api.consumer()];
    await reporter.report('203.0.113.1');
    api.clock.advance(HOUR);
    const { received_at } = (await reporter.report('203.0.113.2')).body;
    await retract(reporter.id, { since: received_at });
    await reporter.report('203.0.113.3');
    await recompute();
    expect(await consumer.list()).toEqual(['203.0.113.1', '203.0.113.3']);
  });

  it('undoes neither a ban nor an unban', async () => {
    const [honest, poisoner, consumer] = [await api.reporter(), await api.reporter(), await api.consumer()];
    for (const reporter of [honest, poisoner])
      await Promise.all([IP, '203.0.113.8'].map((ip) => reporter.report(ip)));
    await decide(api, 'ban', IP);
    await decide(api, 'unban', '203.0.113.8');
    await retract(poisoner.id);
    expect(await consumer.list()).toEqual([IP]);
    expect(await detail()).toMatchObject({ reputation: 0, reviewed: true });
    expect(await detail('203.0.113.8')).toMatchObject({ score: 0, reputation: 100 });
  });

  it('works for a reporter that was deleted, but not for one that never was', async () => {
    const reporter = await api.reporter();
    await reporter.report(IP);
    await api.admin('DELETE', `reporters/${reporter.id}`);
    expect((await retract(reporter.id)).body.reports).toBe(1);
    expect((await retract(999_999)).status).toBe(404);
  });

  it('is finished by recompute-scores if it was interrupted', async () => {
    const reporter = await api.reporter();
    const { report_id } = (await reporter.report(IP)).body;
    await api.sql(
      "INSERT INTO retractions (reporter_id, since, last_report_id, created_at) VALUES ($1, 'epoch', $2, now())",
      [reporter.id, report_id],
    );
    await recompute();
    expect(await detail()).toMatchObject({ score: 0, reputation: 100 });
  });
});

describe('recompute-scores', () => {
  it('changes nothing after any history, and a retraction leaves what it would have been without', async () => {
    const reporters = [
      await api.reporter(),
      await api.reporter({ trust: 0.3 }),
      await api.reporter({ trust: 0 }),
    ];
    const poisoner = await api.reporter();
    const steps = fc.record({
      action: fc.constantFrom(0, 0, 1, 1, 2, 'ban', 'unban'),
      ip: fc.constantFrom(IP, '203.0.113.8', '2001:db8::1', '2001:db8::2'),
      category: fc.constantFrom('spam', 'scanner'),
      count: fc.integer({ min: 1, max: 4 }),
      wait: fc.constantFrom(0, 1, 1234, 5 * HOUR, 12 * DAY),
    });
    for (const { action, ip, wait, ...fields } of fc.sample(steps, { seed: 7, numRuns: 80 })) {
      api.clock.advance(wait);
      if (typeof action === 'number') await reporters[action].report(ip, fields);
      else await decide(api, action, ip);
    }
    const before = await stored();
    expect(before.scores.length).toBeGreaterThan(2);
    expect(await recompute()).toMatchObject({ status: 'succeeded', result: { subjects: 3, corrected: 0 } });
    expect(await stored()).toEqual(before);

    await poisoner.batch(
      [IP, '203.0.113.8', '2001:db8::9'].map((ip) => ({ ip, category: 'spam', count: 9 })),
    );
    await retract(poisoner.id);
    expect(await stored()).toEqual(before);
    expect((await recompute()).result.corrected).toBe(0);
  });

  it('brings back nothing from before an unban, and counts what came after', async () => {
    const reporter = await api.reporter();
    await reporter.report(IP, { count: 50 });
    await decide(api, 'unban', IP);
    await recompute();
    expect((await detail()).score).toBe(0);
    await reporter.report(IP);
    await recompute();
    expect((await detail()).score).toBe(1);
  });

  it('mends wrong, missing and baseless scores', async () => {
    const [reporter, consumer] = [await api.reporter(), await api.consumer()];
    await reporter.batch(manyReports(600));
    const { scores } = await stored();
    await api.sql('UPDATE ip_scores SET value = 0.01 WHERE subject = $1', [scores[0].subject]);
    await api.sql('DELETE FROM ip_scores WHERE subject = $1', [scores[550].subject]);
    await api.sql('DELETE FROM reports WHERE subject = $1', [scores[599].subject]);
    expect((await recompute()).result).toMatchObject({ subjects: 600, corrected: 3 });
    expect((await stored()).scores).toEqual(scores.slice(0, 599));
    expect(await consumer.list()).toHaveLength(599);
  });

  it('keeps a report that arrives between its comparison and its correction', async () => {
    const reporter = await api.reporter();
    await reporter.report(IP);
    await api.sql('UPDATE ip_scores SET value = 40');
    // The comparison reads this table after the scores; reports don't read it at all.
    const lock = await holdLock(api.databaseUrl, 'LOCK TABLE decisions');
    const job = recompute();
    await lock.waitedForBy(1);
    await reporter.report(IP);
    await lock.release();
    expect((await job).result.corrected).toBe(1);
    expect((await detail()).score).toBe(2);
  });
});

describe('a reporter with no trust', () => {
  it('is observed, but moves no score, reputation or list', async () => {
    const [observer, consumer] = [await api.reporter({ trust: 0 }), await api.consumer('strict')];
    await observer.report(IP, { count: 100 });
    expect(await consumer.list()).toEqual([]);
    expect(await detail()).toMatchObject({
      score: 0,
      reputation: 100,
      reports: [{ status: 'observed' }],
      reporters: [{ reporter_id: observer.id, reports: 1, events: 100, counted: 0 }],
    });
  });
});
