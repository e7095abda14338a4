import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { emptyDatabase, restoreInto, serve } from '../../../test/backups.js';
import { compatClient, violationKind } from '../../../test/compat.js';
import { joinedHost } from '../../../test/hosts.js';
import { block, decide } from '../../../test/subjects.js';
import { DAY, HOUR, SECOND, startTestApi, useTestApi, type TestApi } from '../../../test/test-api.js';
import { actingAs, createUser, PASSWORD, signIn } from '../../../test/users.js';

// The tests share a server, so each has addresses of its own.
const api = useTestApi({ TRUSTED_PROXIES: '127.0.0.1' });
let reporter, consumer;

beforeAll(async () => {
  reporter = await api.reporter();
  consumer = await api.consumer();
});

const found = async (q: string, at: TestApi = api) =>
  (await at.admin('GET', `protected-addresses?include_removed=true&q=${encodeURIComponent(q)}`)).body.items;
const cidrs = async (q: string, at: TestApi = api) => (await found(q, at)).map(({ cidr }) => cidr).sort();
const listedIn = async (start: string) => (await consumer.list()).filter((line) => line.startsWith(start));
const revision = async () => Number((await api.sql('SELECT max(revision) FROM changes'))[0].max);

async function arrive(username: string, address: string, role = 'operator', at: TestApi = api) {
  const claims = { issuer: 'https://idp.example', subject: username, username, role };
  return (await signIn(at, 'oidc', claims, { 'x-acting-user-address': address })).body;
}

describe("an operator's address", () => {
  it('leaves the list at a sign-in, says why, and comes back 30 days after the last', async () => {
    await reporter.report('192.0.2.1', { category: 'malware', count: 1000 });
    expect(await listedIn('192.0.2.1')).toEqual(['192.0.2.1']);

    await arrive('ann', '192.0.2.1');
    expect(await listedIn('192.0.2.1')).toEqual([]);
    expect(await consumer.check('192.0.2.1')).toMatchObject({
      listed: false,
      reason: 'protected',
      score: 1000,
    });
    expect(await consumer.check('64:ff9b::c000:201')).toMatchObject({ listed: false, reason: 'protected' });
    const why = (await decide(api, 'ban', '192.0.2.1')).body;
    const protection = { cidr: '192.0.2.1', kind: 'operator', reason: 'where "ann" has signed in from' };
    expect(why).toMatchObject({ status: 'protected', protected: [protection] });
    expect(why.policies[1]).toMatchObject({ listed: false, rule: 'score', protected_by: protection });
    expect((await api.admin('GET', 'ips?status=protected')).body.items).toMatchObject([{ ip: '192.0.2.1' }]);

    api.clock.advance(20 * DAY);
    await arrive('ann', '192.0.2.1');
    api.clock.advance(30 * DAY - 1);
    await reporter.report('192.0.2.1');
    expect(await listedIn('192.0.2.1')).toEqual([]);
    api.clock.advance(1);
    expect(await listedIn('192.0.2.1')).toEqual(['192.0.2.1']);
    expect(await found('192.0.2.1')).toEqual([]);
  });

  it('is noted only after a successful sign-in by an operator, and only if the console names it', async () => {
    const { username } = await createUser(api, { role: 'admin' });
    await signIn(api, 'local', { username, password: 'wrong' }, { 'x-acting-user-address': '192.0.2.32' });
    await signIn(api, 'local', { username, password: PASSWORD });
    await signIn(
      api,
      'local',
      { username, password: PASSWORD },
      { 'x-acting-user-address': '192.0.2.32/28' },
    );
    await arrive('val', '192.0.2.33', 'viewer');
    expect([...(await cidrs(`"${username}"`)), ...(await cidrs('"val"'))]).toEqual([]);

    await signIn(
      api,
      'local',
      { username, password: PASSWORD },
      { 'x-acting-user-address': '2001:db8:a::7' },
    );
    expect(await cidrs(`"${username}"`)).toEqual(['2001:db8:a::/64']);
  });

  it('gives way when the operator has signed in from four others since', async () => {
    for (const host of [41, 42, 43, 44, 41, 45]) {
      api.clock.advance(SECOND);
      await arrive('bob', `192.0.2.${host}`);
    }
    expect(await cidrs('"bob"')).toEqual(['192.0.2.41', '192.0.2.43', '192.0.2.44', '192.0.2.45']);
  });

  it.each([
    ['disabled', '192.0.2.51', 'PATCH', { disabled: true }],
    ['made a viewer', '192.0.2.52', 'PATCH', { role: 'viewer' }],
    ['deleted', '192.0.2.53', 'DELETE', undefined],
  ])('goes with a user who is %s', async (_, address, method, body) => {
    const { id } = await arrive(`user at ${address}`, address);
    await reporter.report(address);
    expect(await listedIn(address)).toEqual([]);
    await api.admin(method, `users/${id}`, body);
    expect(await listedIn(address)).toEqual([address]);
  });

  it('stays removed at later sign-ins until it is restored, and both are audited', async () => {
    const user = await arrive('cat', '192.0.2.61');
    const [{ id }] = await found('192.0.2.61');
    expect((await api.admin('DELETE', `protected-addresses/${id}`, undefined, actingAs(user))).status).toBe(
      204,
    );
    api.clock.advance(40 * DAY);
    for (const host of [62, 63, 64, 65, 61]) await arrive('cat', `192.0.2.${host}`);
    await reporter.report('192.0.2.61');
    expect(await listedIn('192.0.2.61')).toEqual(['192.0.2.61']);
    expect(await found('192.0.2.61')).toMatchObject([
      { id, listed: true, removed_at: api.clock.in(-40 * DAY) },
    ]);
    expect((await api.admin('GET', 'protected-addresses?q=192.0.2.61')).body.total).toBe(0);

    const restored = await api.admin('POST', `protected-addresses/${id}/restore`, undefined, actingAs(user));
    expect(restored.body).toMatchObject({ removed_at: null, expires_at: api.clock.in(30 * DAY) });
    expect(await listedIn('192.0.2.61')).toEqual([]);
    expect(await found('"cat"')).toHaveLength(4);
    expect((await api.admin('GET', 'audit?entity_type=protected_address')).body.items).toMatchObject([
      { action: 'protected_address.restored', actor_name: 'cat' },
      { action: 'protected_address.removed', before: { cidr: '192.0.2.61' } },
    ]);
    expect((await api.admin('DELETE', 'protected-addresses/999999')).status).toBe(404);
  });
});

describe('a manual block', () => {
  it('lists a protected address for as long as it lasts, even from a wider network', async () => {
    await arrive('dan', '198.51.100.1');
    await reporter.report('198.51.100.1', { count: 100 });
    await decide(api, 'ban', '198.51.100.0/30');
    const around = ['198.51.100.0', '198.51.100.2/31'];
    expect(await listedIn('198.51.100.')).toEqual(around);

    const expires_at = api.clock.in(HOUR);
    await block(api, '198.51.100.0/31', { expires_at });
    expect(await listedIn('198.51.100.')).toEqual(['198.51.100.0/30']);
    expect(await consumer.check('198.51.100.1')).toMatchObject({
      listed: true,
      reason: 'manual_block',
      expires_at,
    });
    api.clock.advance(HOUR);
    expect(await listedIn('198.51.100.')).toEqual(around);

    const { id } = await block(api, '198.51.100.1');
    expect(await listedIn('198.51.100.')).toEqual(['198.51.100.0/30']);
    await api.admin('DELETE', `blocks/${id}`);
    expect(await listedIn('198.51.100.')).toEqual(around);
  });

  it('lists only its own part of a protected network', async () => {
    await arrive('eve', '2001:db8:b::1');
    await reporter.report('2001:db8:b::2');
    await block(api, '2001:db8:b::3');
    expect(await listedIn('2001:db8:b:')).toEqual(['2001:db8:b::3']);
    expect(await consumer.check('2001:db8:b::2')).toMatchObject({ listed: false, reason: 'protected' });
  });
});

it('hides the reputation from iprepd and Tigerblood clients, and stores what they report', async () => {
  const [iprepd, tigerblood] = [await compatClient(api, 'iprepd'), await compatClient(api, 'tigerblood')];
  await violationKind(api, 'probe', 30);
  await arrive('fay', '192.0.2.71');
  await tigerblood.put('/violations/192.0.2.71', { Violation: 'probe' });
  const answers = () => Promise.all([iprepd.get('/type/ip/192.0.2.71'), tigerblood.get('/192.0.2.71')]);
  expect(await answers()).toMatchObject([{ status: 404 }, { status: 404 }]);

  await block(api, '192.0.2.71');
  expect(await answers()).toMatchObject([{ body: { reputation: 70 } }, { body: { Reputation: 70 } }]);
});

describe("a host's addresses", () => {
  const from = (address: string) => ({ 'x-forwarded-for': address });

  it('are protected exactly, for as long as it stays', async () => {
    await reporter.batch(['203.0.113.1', '2001:db8:c::1'].map((ip) => ({ ip, category: 'spam' })));
    const host = await joinedHost(api, { name: 'mail', addresses: ['203.0.113.1', '2001:db8:c::1'] });
    expect(await found('203.0.113.1')).toMatchObject([
      { kind: 'host', host_id: host.id, reason: 'an address of the host "mail"', expires_at: null },
    ]);
    expect(await listedIn('203.0.113.')).toEqual([]);
    expect(await consumer.check('2001:db8:c::1')).toMatchObject({ listed: false, reason: 'protected' });
    expect(await consumer.check('2001:db8:c::2')).toMatchObject({ listed: true });
    expect((await host.allowlist()).body.entries).toContain('203.0.113.1');

    await host.leave();
    expect(await listedIn('203.0.113.')).toEqual(['203.0.113.1']);
  });

  it('follow its heartbeats, with one write an hour at most', async () => {
    const [roamer, other] = [
      await joinedHost(api, { name: 'roamer' }),
      await joinedHost(api, { name: 'other' }),
    ];
    const stored = (address: string) =>
      expect.poll(() => cidrs(address), { timeout: 20_000 }).toEqual([address]);
    const before = await revision();
    for (let host = 20; host < 30; host++) await roamer.send({}, api, from(`203.0.113.${host}`));
    await stored('203.0.113.20');
    expect(await cidrs('203.0.113.16/28')).toEqual(['203.0.113.20']);
    expect(await revision()).toBe(before + 1);

    // Once the other host's sighting is stored, so is any that came before it.
    const [{ expires_at }] = await found('203.0.113.20');
    api.clock.advance(DAY);
    await roamer.send({}, api, from('203.0.113.20'));
    await other.send({}, api, from('203.0.113.40'));
    await stored('203.0.113.40');
    expect(await found('203.0.113.20')).toMatchObject([{ expires_at }]);
  });
});

it('protects the proxies of all running replicas, but no range that would empty the lists', async () => {
  const first = await startTestApi({ TRUSTED_PROXIES: '192.0.2.1, 192.0.2.2, 10.0.0.0/8, 64.0.0.0/8, ::/0' });
  expect(await cidrs('', first)).toEqual(['10.0.0.0/8', '192.0.2.1', '192.0.2.2']);
  expect((await first.admin('GET', 'protection')).body.skipped_proxies).toEqual(['64.0.0.0/8', '::/0']);
  expect(first.logs.join()).toContain('these TRUSTED_PROXIES are not protected');
  await first.admin('DELETE', `protected-addresses/${(await found('192.0.2.2', first))[0].id}`);

  first.environment = { TRUSTED_PROXIES: '198.51.100.0/24' };
  await first.replica();
  const expiries = async () => (await found('', first)).map(({ expires_at }) => expires_at);
  await expect.poll(expiries, { timeout: 20_000 }).toEqual([null, null, null, null]);
  expect(await found('192.0.2.2', first)).toMatchObject([{ removed_at: expect.any(String) }]);

  await first.restart();
  first.clock.advance(60 * SECOND);
  expect(await cidrs('', first)).toEqual(['198.51.100.0/24']);
});

it('is on in a new installation, and only offered to an older one', async () => {
  expect((await api.admin('GET', 'protection')).body).toMatchObject({ enabled: true, decided: true });

  const url = await emptyDatabase();
  await restoreInto(url, readFileSync(new URL('../../../test/backups/format-1.irdb', import.meta.url)));
  const old = await serve(url);
  const [{ report }, { check }] = [await old.reporter(), await old.consumer({})];
  await report('198.18.0.1');
  await arrive('gil', '198.18.0.1', 'operator', old);
  await arrive('gil', '198.18.0.2', 'operator', old);
  expect((await old.admin('GET', 'protection')).body).toMatchObject({
    enabled: false,
    decided: false,
    addresses: 2,
    listed: 1,
  });
  expect(await found('', old)).toMatchObject([{ cidr: '198.18.0.1', listed: true }, { listed: false }]);
  expect((await old.admin('GET', 'ips/198.18.0.1')).body).toMatchObject({ status: 'listed', protected: [] });

  const set = async (enabled: boolean) => (await old.admin('PUT', 'protection', { enabled })).body;
  expect(await set(false)).toMatchObject({ enabled: false, decided: true, listed: 1 });
  expect(await set(true)).toMatchObject({ enabled: true, listed: 0 });
  expect(await check('198.18.0.1')).toMatchObject({ listed: false, reason: 'protected' });
  expect((await old.admin('GET', 'audit?action=protection.updated')).body.items).toMatchObject([
    { after: { enabled: true } },
    { after: { enabled: false } },
  ]);
});
