import { describe, expect, it } from 'vitest';
import { holdLock } from '../../../test/faults.js';
import { metric } from '../../../test/metrics.js';
import { allow, block, decide, forgetSubjectsBetweenTests, manyReports } from '../../../test/subjects.js';
import { DAY, HOUR, useTestApi } from '../../../test/test-api.js';

const api = useTestApi({ REPORT_RETENTION_DAYS: '2', AUDIT_RETENTION_DAYS: '30' });
forgetSubjectsBetweenTests(api);

async function run(job: string) {
  const { body } = await api.admin('POST', `jobs/trigger/${job}`);
  expect(body).toMatchObject({ status: 'succeeded', error: null });
  return body.result;
}

const audit = async (action: string) => (await api.admin('GET', `audit?action=${action}`)).body.items;

describe('prune-reports', () => {
  it('forgets old reports and their subjects, over many steps, and keeps the rest', async () => {
    const { batch, report } = await api.reporter();
    for (let first = 0; first < 6000; first += 1000) await batch(manyReports(1000, { first }));
    api.clock.advance(2 * DAY);
    await report('198.18.0.0', { category: 'spam' });
    expect(await run('prune-reports')).toMatchObject({ reports: 0, scores: 0, reputations: 5999 });

    api.clock.advance(1);
    expect(await run('prune-reports')).toMatchObject({ reports: 6000, scores: 6000, reputations: 0 });
    expect(await metric(api, 'irdb_subjects')).toBe(1);
    expect((await api.admin('GET', 'ips/198.18.0.0')).body).toMatchObject({
      reputation: 90,
      scores: [{ category: 'spam', score: 1 }],
    });
  });

  it('keeps a ban that outlasts the retention, until it has recovered', async () => {
    const { list } = await api.consumer({ max_reputation: 99 });
    await (await api.reporter()).report('192.0.2.1');
    await decide(api, 'ban', '192.0.2.1');
    api.clock.advance(100 * HOUR - 1);
    expect(await run('prune-reports')).toMatchObject({ reports: 1, scores: 1, reputations: 0, decisions: 0 });
    expect(await list()).toEqual(['192.0.2.1']);
    api.clock.advance(1);
    expect(await run('prune-reports')).toMatchObject({ reputations: 1, decisions: 1 });
  });

  it('keeps an unban and a retraction for as long as their reports', async () => {
    const [honest, liar, { list }] = [
      await api.reporter(),
      await api.reporter(),
      await api.consumer('strict'),
    ];
    await honest.report('192.0.2.1', { count: 100 });
    await decide(api, 'unban', '192.0.2.1');
    await liar.report('192.0.2.2', { count: 100 });
    await api.admin('POST', `reporters/${liar.id}/retract`);

    api.clock.advance(2 * DAY);
    expect(await run('prune-reports')).toMatchObject({ reports: 0, decisions: 0, retractions: 0 });
    expect(await run('recompute-scores')).toMatchObject({ corrected: 0 });
    expect(await list()).toEqual([]);
    api.clock.advance(1);
    expect(await run('prune-reports')).toMatchObject({ reports: 2, decisions: 1, retractions: 1 });
  });

  it('spares a subject that is banned while the job waits for the write lock', async () => {
    const { report } = await api.reporter();
    await report('192.0.2.1');
    api.clock.advance(DAY);
    // The job has been audited by the time it waits here, and takes the write lock next for the deletion.
    const table = await holdLock(api.databaseUrl, 'LOCK idempotency_keys');
    const result = run('prune-reports');
    await table.waitedForBy(1);
    const writes = await holdLock(api.databaseUrl);
    const ban = decide(api, 'ban', '192.0.2.1');
    await writes.waitedForBy(2);
    await table.release();
    await writes.waitedForBy(2);
    await writes.release();
    await ban;
    expect(await result).toMatchObject({ reputations: 0, decisions: 0 });
    expect((await api.admin('GET', 'ips/192.0.2.1')).body).toMatchObject({ reputation: 0, reviewed: true });
  });

  it('keeps idempotency keys for 7 days, and hourly counts for 90', async () => {
    const { report } = await api.reporter();
    const send = async () => (await report('192.0.2.1', {}, { 'idempotency-key': 'once' })).body.report_id;
    const first = await send();
    api.clock.advance(7 * DAY);
    await run('prune-reports');
    expect(await send()).toBe(first);
    api.clock.advance(1);
    expect(await run('prune-reports')).toMatchObject({ idempotency_keys: 1, report_counts: 0 });
    expect(await send()).toBeGreaterThan(first);

    api.clock.advance(89 * DAY);
    await run('prune-reports');
    expect(await api.sql('SELECT reports::int FROM report_counts')).toEqual([{ reports: 1 }]);
  });
});

describe('prune-audit', () => {
  it('deletes only the rows past their retention', async () => {
    await block(api, '192.0.2.1');
    api.clock.advance(1);
    await block(api, '192.0.2.2');
    api.clock.advance(30 * DAY);
    await run('prune-audit');
    expect(await audit('block.created')).toMatchObject([{ after: { cidr: '192.0.2.2' } }]);
  });
});

describe('expire-entries', () => {
  it('deletes what has expired, as the system, and changes no list', async () => {
    const { list } = await api.consumer();
    const expired = await block(api, '192.0.2.1', { expires_at: api.clock.in(HOUR) });
    await block(api, '192.0.2.2', { expires_at: api.clock.in(HOUR + 1) });
    await block(api, '192.0.2.3');
    await allow(api, '192.0.2.3', { expires_at: api.clock.in(HOUR) });
    api.clock.advance(HOUR);
    expect(await list()).toEqual(['192.0.2.2', '192.0.2.3']);

    expect(await run('expire-entries')).toEqual({ blocks: 1, allowlist_entries: 1 });
    expect(await list()).toEqual(['192.0.2.2', '192.0.2.3']);
    expect(await metric(api, 'irdb_subjects')).toBe(2);
    expect(await audit('block.expired')).toMatchObject([{ actor_kind: 'system', before: expired }]);
    expect(await audit('allowlist_entry.expired')).toHaveLength(1);
  });

  it('audits a mass of entries by the step', async () => {
    await api.sql(
      `INSERT INTO blocks (prefix, reason, expires_at)
       SELECT '\\x00000000000000000000ffffc612'::bytea || int2send(host::int2) || '\\x80'::bytea, 'Imported', $1
       FROM generate_series(1, 2100) host`,
      [api.clock.in(0)],
    );
    expect(await run('expire-entries')).toEqual({ blocks: 2100, allowlist_entries: 0 });
    expect((await audit('block.expired')).slice(0, 2).map(({ before }) => before.entries)).toEqual([
      100, 2000,
    ]);
  });
});
