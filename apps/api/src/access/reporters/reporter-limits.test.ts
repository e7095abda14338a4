import { describe, expect, it } from 'vitest';
import { compatClient } from '../../../test/compat.js';
import { metric } from '../../../test/metrics.js';
import { block, forgetSubjectsBetweenTests, manyReports } from '../../../test/subjects.js';
import { DAY, useTestApi } from '../../../test/test-api.js';

const api = useTestApi();
forgetSubjectsBetweenTests(api);

const attention = async () => (await api.admin('GET', 'stats')).body.attention;
const limitOf = async (id: number) =>
  (await attention()).limited_reporters.find((reporter) => reporter.id === id)?.limit_reached;
const violations = (networks: string[]) => networks.map((IP) => ({ IP, Violation: 'spam' }));

describe('the ceiling on new subjects', () => {
  it('is a million a day unless set', async () => {
    expect(await api.create('reporters', { name: 'plain' })).toMatchObject({
      max_new_subjects_per_day: 1_000_000,
    });
  });

  it('refuses a batch whole, takes known subjects, and starts afresh at midnight', async () => {
    const { id, batch, report } = await api.reporter({ name: 'leaked', max_new_subjects_per_day: 10 });
    const { list } = await api.consumer();
    expect((await batch([...manyReports(8), ...manyReports(8)])).status).toBe(202);
    expect(await limitOf(id)).toBeUndefined();

    await api.restart();
    const refused = await batch(manyReports(11));
    expect(refused).toMatchObject({ status: 429, body: { error: 'limit_reached', limit: 'new_subjects' } });
    expect(refused.headers.get('retry-after')).toBe('60');
    expect(await list()).toHaveLength(8);
    expect(await limitOf(id)).toBe('new_subjects');
    expect(await metric(api, 'irdb_reporter_limit_reached{reporter="leaked"}')).toBe(1);
    expect((await batch(manyReports(10))).status).toBe(202);
    expect((await report('198.18.0.1')).status).toBe(202);
    expect((await report('192.0.2.1')).status).toBe(429);

    api.clock.advance(DAY);
    expect((await report('192.0.2.1')).status).toBe(202);
    expect(await limitOf(id)).toBeUndefined();
  });

  it('holds exactly across simultaneous requests and replicas, and can be raised', async () => {
    const { id, token, report } = await api.reporter({ max_new_subjects_per_day: 50 });
    const replica = await api.replica();
    const send = (on, body) => on.request('POST', '/api/v1/report', { token, body });
    // One after the other, commits are worked out without reading the database.
    for (const body of manyReports(10)) await send(api, body);
    const replies = await Promise.all(
      manyReports(90, { first: 10 }).map((body, at) => send(at % 3 ? api : replica, body)),
    );
    expect(replies.filter(({ status }) => status === 202)).toHaveLength(40);

    await api.admin('PATCH', `reporters/${id}`, { max_new_subjects_per_day: 55 });
    expect(await limitOf(id)).toBeUndefined();
    const statuses = [];
    for (let host = 1; host <= 6; host++) statuses.push((await report(`192.0.2.${host}`)).status);
    expect(statuses).toEqual([202, 202, 202, 202, 202, 429]);
    await api.admin('PATCH', `reporters/${id}`, { max_new_subjects_per_day: null });
    expect((await report('192.0.2.6')).status).toBe(202);
  });

  it('counts violations, and reputations that are set', async () => {
    const { reporterId, put } = await compatClient(api, 'iprepd');
    await api.admin('PATCH', `reporters/${reporterId}`, { max_new_subjects_per_day: 2 });
    const set = async (ip: string) => (await put(`/type/ip/${ip}`, { reputation: 5 })).status;
    const violate = async (ip: string) =>
      (await put(`/violations/type/ip/${ip}`, { violation: 'spam' })).status;
    expect([await set('192.0.2.1'), await violate('192.0.2.2'), await set('192.0.2.2')]).toEqual([
      200, 200, 200,
    ]);
    expect([await set('192.0.2.3'), await violate('192.0.2.3')]).toEqual([429, 429]);
  });
});

it('counts an email address that is given a reputation between two reports', async () => {
  const { reporterId, put } = await compatClient(api, 'iprepd');
  const violate = (host: number) => put(`/violations/type/ip/192.0.2.${host}`, { violation: 'spam' });
  for (const host of [1, 2, 3]) await violate(host);
  await put('/type/email/a@example.org', { reputation: 5 });
  await violate(4);
  expect((await api.admin('GET', `reporters/${reporterId}`)).body.new_subjects_today).toBe(5);
});

describe('reported networks', () => {
  it('cover at most two /8s for one reporter, however they are sent', async () => {
    const { reporterId, put } = await compatClient(api, 'tigerblood');
    const { list } = await api.consumer();
    const all = Array.from({ length: 223 }, (_, first) => `${first + 1}.0.0.0/8`);
    expect(await put('/violations/', violations(all))).toMatchObject({
      status: 429,
      body: { limit: 'networks' },
    });
    expect(await list()).toEqual([]);
    expect(await limitOf(reporterId)).toBe('networks');

    expect((await put('/violations/', violations(['2.0.0.0/8', '2a00::/16']))).status).toBe(204);
    api.clock.advance(80 * DAY);
    expect((await put('/violations/', violations(['2.0.0.0/8', '192.0.2.1']))).status).toBe(204);
    expect((await put('/violations/198.51.100.0/31', { Violation: 'spam' })).status).toBe(429);
    expect((await put('/3.0.0.0/8', { Reputation: 0, Reviewed: true })).status).toBe(429);
    expect(await list()).toEqual(['2.0.0.0/8', '192.0.2.1']);

    api.clock.advance(11 * DAY);
    expect((await put('/3.0.0.0/8', { Reputation: 0, Reviewed: true })).status).toBe(200);
    await api.admin('POST', `reporters/${reporterId}/retract`);
    expect((await put('/violations/', violations(['4.0.0.0/8']))).status).toBe(204);
  });
});

describe('a credential whose reporter has trust 0', () => {
  it('lists nothing and clears nothing, on any route', async () => {
    const { reporterId, secret } = await compatClient(api, 'iprepd');
    await api.admin('PATCH', `reporters/${reporterId}`, { trust: 0 });
    const { list, check } = await api.consumer('strict');
    await (await api.reporter()).report('192.0.2.1');
    const send = async (method: string, path: string, body?: object) =>
      (await api.request(method, `/compat/${path}`, { body, headers: { authorization: `APIKey ${secret}` } }))
        .status;

    expect([
      await send('PUT', 'tigerblood/198.51.100.0/24', { Reputation: 0, Reviewed: true }),
      await send('PUT', 'tigerblood/192.0.2.1', { Reputation: 100 }),
      await send('DELETE', 'tigerblood/192.0.2.1'),
      await send('PUT', 'iprepd/type/ip/192.0.2.2', { reputation: 0, reviewed: true }),
      await send('DELETE', 'iprepd/type/ip/192.0.2.1'),
      await send('PUT', 'tigerblood/violations/198.51.100.0/24', { Violation: 'spam' }),
      await send('PUT', 'iprepd/violations/type/ip/192.0.2.1', { violation: 'spam', suppress_recovery: 600 }),
    ]).toEqual([403, 403, 403, 403, 403, 204, 200]);
    expect(await list()).toEqual(['192.0.2.1']);
    expect(await check('192.0.2.1')).toMatchObject({ score: 1, reputation: 90 });
  });
});

describe('a list', () => {
  it('is not aggregated past /8 or /16, and needs attention once it is alarmingly wide', async () => {
    const { list, policyId } = await api.consumer({ name: 'wide' });
    const alarms = async () => (await attention()).wide_lists.filter(({ id }) => id === policyId);
    for (const cidr of ['4.0.0.0/9', '4.128.0.0/9', '5.0.0.0/8', '2a00::/16', '2a01::/16'])
      await block(api, cidr);
    expect(await list('?aggregate=true')).toEqual(['4.0.0.0/8', '5.0.0.0/8', '2a00::/16', '2a01::/16']);
    expect(await alarms()).toEqual([]);

    await block(api, '0.0.0.0/0', { force: true });
    expect(await alarms()).toEqual([
      { id: policyId, name: 'wide', family: 4, share: expect.closeTo(0.862, 3) },
    ]);
    expect(await metric(api, 'irdb_list_too_wide{policy="wide"}')).toBe(1);
  });

  it('holds an address for at most 30 days after its last report, on a new installation', async () => {
    const [{ report }, observer] = [await api.reporter({ trust: 10 }), await api.reporter({ trust: 0 })];
    const [capped, free] = [await api.consumer('strict'), await api.consumer({ threshold: 0.1 })];
    await report('192.0.2.1', { category: 'malware', count: 10_000 });
    expect((await capped.check('192.0.2.1')).expires_at).toBe(api.clock.in(30 * DAY));

    api.clock.advance(30 * DAY);
    await observer.report('192.0.2.1', { category: 'malware' });
    expect([await capped.list(), await free.list()]).toEqual([[], ['192.0.2.1']]);
    expect((await api.admin('GET', 'ips/192.0.2.1')).body.policies[0]).toMatchObject({
      listed: false,
      max_listing_seconds: 30 * 86_400,
    });
    const preview = await api.admin('POST', `policies/${free.policyId}/preview`, { max_listing_seconds: 60 });
    expect(preview.body.removed_samples).toEqual(['192.0.2.1']);
  });
});
