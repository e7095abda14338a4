import { describe, expect, it } from 'vitest';
import { holdLock, proxyTo } from '../../../test/faults.js';
import { metric } from '../../../test/metrics.js';
import { allow, block, forgetSubjectsBetweenTests, manyReports } from '../../../test/subjects.js';
import { DAY, HOUR, useTestApi } from '../../../test/test-api.js';

const api = useTestApi();
forgetSubjectsBetweenTests(api);

const stats = async (search = '') => (await api.admin('GET', `stats${search}`)).body;
const seriesOf = ({ series }, slug: string) => series.find(({ category }) => category === slug);

describe('stats', () => {
  it('are all zeros on a new install', async () => {
    const { reports, lists, ...rest } = await stats();
    expect(reports).toMatchObject({ total: 0, events: 0, step: 'hour' });
    expect(reports.series.map(({ counts }) => counts)).toEqual(Array(5).fill(Array(24).fill(0)));
    expect(lists.map(({ entries }) => entries)).toEqual([0, 0, 0]);
    expect(rest).toMatchObject({ subjects: 0, blocks: 0, top_offenders: [], countries: [] });
    expect(Object.values(rest.attention).flat()).toEqual([]);
  });

  it('count reports by category and hour, or by day over a long span', async () => {
    const { batch, report } = await api.reporter();
    await batch([...manyReports(3), ...manyReports(2, { category: 'spam', count: 5 })]);
    api.clock.advance(2 * HOUR);
    await report('192.0.2.1', {}, { 'idempotency-key': 'once' });
    await report('192.0.2.1', {}, { 'idempotency-key': 'once' });
    await report('192.0.2.2');

    const { reports } = await stats('?hours=4');
    expect(reports).toMatchObject({
      total: 7,
      events: 15,
      times: [-3, -2, -1, 0].map((n) => api.clock.in(n * HOUR)),
    });
    expect(seriesOf(reports, 'brute_force')).toMatchObject({ total: 5, events: 5, counts: [0, 3, 0, 2] });
    expect(seriesOf(reports, 'spam')).toMatchObject({ total: 2, events: 10, counts: [0, 2, 0, 0] });
    expect((await stats('?hours=2')).reports.total).toBe(2);

    api.clock.advance(DAY);
    const { reports: daily } = await stats('?hours=2160');
    expect([daily.step, daily.times.length, daily.times.at(-1)]).toEqual([
      'day',
      90,
      '2026-04-30T00:00:00.000Z',
    ]);
    expect(seriesOf(daily, 'brute_force').counts.slice(-3)).toEqual([0, 5, 0]);
  });

  it.each(['0', '2161', '1.5', 'day'])('refuse %s hours', async (hours) => {
    expect((await stats(`?hours=${hours}`)).details).toEqual({
      hours: 'must be a whole number from 1 to 2160',
    });
  });

  it('show lists, entries in force, offenders and countries', async () => {
    const { policyId } = await api.consumer({ name: 'small', max_entries: 5 });
    const { batch, report } = await api.reporter();
    await batch(manyReports(12));
    for (const ip of ['8.8.8.8', '8.8.4.4', '193.0.6.139']) await report(ip, { count: ip.length });
    await block(api, '192.0.2.1');
    await block(api, '192.0.2.2', { expires_at: api.clock.in(1) });
    await allow(api, '198.18.0.0');
    api.clock.advance(1);

    const body = await stats();
    expect(body).toMatchObject({ blocks: 1, allowlist_entries: 1 });
    expect(body.lists).toContainEqual({ id: policyId, name: 'small', entries: 5, omitted: 10, consumers: 1 });
    expect(body.top_offenders).toHaveLength(10);
    expect(body.top_offenders[0].ip).toBe('193.0.6.139');
    expect(body.countries).toEqual([
      { country: 'US', entries: 2 },
      { country: 'NL', entries: 1 },
    ]);
    expect(await metric(api, 'irdb_list_omitted_entries{policy="small"}')).toBe(10);
  });

  it('agree with the metrics on what needs attention', async () => {
    const reporter = await api.reporter({ name: 'web-1' });
    const consumer = await api.consumer({ name: 'edge' });
    await api.admin('PATCH', `consumers/${consumer.id}`, { name: 'router' });
    await reporter.report('192.0.2.1');
    const reportedAt = api.clock.now() / 1000;
    api.clock.advance(2 * DAY);
    await consumer.pull();
    await api.sql(`
      INSERT INTO feeds (name, url, enabled, entries, last_error)
      VALUES ('broken', 'http://127.0.0.1/', true, 7, 'It answered 500.'), ('off', 'http://127.0.0.1/', false, 0, 'Gone.')`);

    const { attention } = await stats();
    expect(attention.quiet_reporters.map(({ id }) => id)).toContain(reporter.id);
    expect(attention.quiet_consumers.map(({ id }) => id)).not.toContain(consumer.id);
    expect(attention.failing_feeds).toMatchObject([{ name: 'broken', last_error: 'It answered 500.' }]);
    for (const [series, value] of Object.entries({
      'irdb_reporter_quiet{reporter="web-1"}': 1,
      'irdb_reporter_last_report_timestamp_seconds{reporter="web-1"}': reportedAt,
      'irdb_consumer_quiet{consumer="router"}': 0,
      'irdb_consumer_last_pull_timestamp_seconds{consumer="router"}': api.clock.now() / 1000,
      'irdb_feed_entries{feed="broken"}': 7,
      'irdb_feed_failing{feed="broken"}': 1,
      'irdb_feed_failing{feed="off"}': 0,
    })) {
      expect(await metric(api, series), series).toBe(value);
    }
  });
});

describe('the metrics', () => {
  it('keep their last values while the database is stuck or down', async () => {
    await api.reporter({ name: 'web-2' });
    const proxy = await proxyTo(api.databaseUrl);
    const replica = await api.replica(proxy.url);
    const isQuiet = () => metric(replica, 'irdb_reporter_quiet{reporter="web-2"}');
    expect(await isQuiet()).toBe(0);

    await holdLock(api.databaseUrl, 'LOCK job_runs');
    expect(await isQuiet()).toBe(0);
    proxy.cut();
    await expect.poll(() => metric(replica, 'irdb_database_up')).toBe(0);
    expect(await isQuiet()).toBe(0);
    expect((await replica.admin('GET', 'stats')).status).toBe(503);
  });
});
