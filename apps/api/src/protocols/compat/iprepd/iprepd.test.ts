import { createRequire } from 'node:module';
import { beforeAll, describe, expect, it } from 'vitest';
import { IprepdClient } from '../../../../../../packages/client/src/iprepd-client.js';
import { compatClient, violationKind } from '../../../../test/compat.js';
import { allow, decide, forgetSubjectsBetweenTests } from '../../../../test/subjects.js';
import { ADMIN_TOKEN, DAY, HOUR, useTestApi } from '../../../../test/test-api.js';

const api = useTestApi({ IPREPD_PORT: '0' });
forgetSubjectsBetweenTests(api);

let app;
beforeAll(async () => {
  await violationKind(api, 'slip', 1);
  await violationKind(api, 'login:failed', 20, 45);
  await violationKind(api, 'Break-In', 60);
  app = await compatClient(api, 'iprepd');
});

const IP = '203.0.113.9';
const ownPort = () => api.running.listeners.find(({ name }) => name === 'iprepd').url;
const lookUp = async (ip = IP) => (await app.get(`/type/ip/${ip}`)).body;
const violate = (violation: string, fields = {}, ip = IP, client = app) =>
  client.put(`/violations/type/ip/${ip}`, { violation, ...fields });
const unknown = { error: 'not_found' };

describe('violations', () => {
  it('are listed with their penalties and limits', async () => {
    expect((await app.get('/violations')).body).toContainEqual({
      name: 'login:failed',
      penalty: 20,
      decreaselimit: 45,
    });
  });

  it('take off their penalty down to their limit, and never add', async () => {
    expect(await lookUp()).toEqual(unknown);
    const values = [];
    for (const name of ['login:failed', 'login:failed', 'login:failed', 'slip', 'login:failed', 'Break-In']) {
      expect(await violate(name)).toMatchObject({ status: 200, text: '' });
      values.push((await lookUp()).reputation);
    }
    expect(values).toEqual([80, 60, 45, 44, 44, 0]);
    expect(await lookUp()).toEqual({
      object: IP,
      type: 'ip',
      reputation: 0,
      reviewed: false,
      lastupdated: api.clock.in(0),
    });
  });

  it('all count when 50 come at once', async () => {
    await Promise.all(Array.from({ length: 50 }, () => violate('slip')));
    expect((await lookUp()).reputation).toBe(50);
  });

  it('are reports, and list an address once they weigh enough', async () => {
    const { list } = await api.consumer();
    await violate('login:failed');
    expect(await list()).toEqual([]);
    await violate('Break-In');
    expect(await list()).toEqual([IP]);
    expect((await api.admin('GET', `ips/${IP}/reports`)).body.items).toMatchObject([
      { category: 'Break-In', reporter: app.name },
      { category: 'login:failed', reporter: app.name },
    ]);
  });

  it('of an unknown name are logged, and the rest of their batch is applied', async () => {
    expect((await violate('break-in')).status).toBe(200);
    expect(await lookUp()).toEqual(unknown);
    expect(api.logs.join('')).toMatch(/"violations":\["break-in"\].*unknown violation ignored/);
    const batch = [
      { object: IP, violation: 'mystery' },
      { object: IP, type: 'email', violation: 'slip' },
      { object: '', IP, Violation: 'login:failed', suppress_recovery: -1 },
    ];
    expect((await app.put('/violations/type/ip', batch)).status).toBe(200);
    expect((await lookUp()).reputation).toBe(79);
  });

  it.each([
    [{ object: 'nonsense', violation: 'slip' }, '1.object'],
    [{ object: '203.0.113.0/24', violation: 'slip' }, '1.object'],
    [{ violation: 'slip' }, '1.object'],
    [{ object: IP }, '1.violation'],
    [{ object: IP, violation: 'slip', suppress_recovery: 14 * 86_400 + 1 }, '1.suppress_recovery'],
    [null, '1'],
  ])('apply nothing of a batch that holds %j', async (entry, field) => {
    const { status, body } = await app.put('/violations/type/ip', [{ object: IP, violation: 'slip' }, entry]);
    expect([status, Object.keys(body.details)]).toEqual([400, [field]]);
    expect((await app.get('/dump')).body).toEqual([]);
  });

  it('come in batches of 0 to 1,000', async () => {
    const send = (length: number) =>
      app.put('/violations/type/ip', Array(length).fill({ ip: IP, violation: 'slip' }));
    expect((await send(1001)).body.details).toEqual({ body: 'must hold at most 1000 violations' });
    for (const reply of [await send(0), await app.put('/violations/type/ip', 'null'), await send(1000)])
      expect(reply.status).toBe(200);
  });
});

describe('objects', () => {
  it('are email addresses too', async () => {
    const path = '/type/email/a+b@example.org';
    await app.put(`/violations${path}`, { violation: 'slip' });
    await app.put('/violations/type/email', [{ object: 'a+b@example.org', violation: 'slip' }]);
    expect((await app.get(path)).body).toMatchObject({
      object: 'a+b@example.org',
      type: 'email',
      reputation: 98,
    });
    await app.delete(path);
    expect((await app.get(path)).status).toBe(404);
  });

  it('share a reputation across an IPv6 /64, and between mapped and plain IPv4', async () => {
    await violate('slip', {}, '2001:db8:a:b::1');
    await violate('slip', {}, `::ffff:${IP}`);
    expect(await lookUp('2001:DB8:A:B:8000::')).toMatchObject({ object: '2001:db8:a:b::', reputation: 99 });
    expect(await lookUp('2001:db8:a:c::1')).toEqual(unknown);
    expect(await lookUp()).toMatchObject({ object: IP, reputation: 99 });
    expect((await app.get(`/${IP}`)).body).toEqual(await lookUp());
  });

  it('are hidden by an exception on the address that is asked for', async () => {
    await allow(api, '203.0.113.0/28');
    await allow(api, '2001:db8::5');
    for (const ip of [IP, '2001:db8::5']) await violate('slip', {}, ip);
    for (const ip of [IP, `::ffff:${IP}`, '2001:db8::5']) expect(await lookUp(ip)).toEqual(unknown);
    expect((await lookUp('2001:db8::6')).reputation).toBe(99);
  });

  it.each([
    ['/type/ip/203.0.113.256', 400],
    ['/type/ip/a@example.org', 400],
    ['/type/email/nobody', 400],
    ['/type/user/alice', 400],
    ['/203.0.113.256', 400],
    ['/elsewhere', 404],
  ])('%s is answered with %i', async (path, status) => {
    expect((await app.get(path)).status).toBe(status);
  });
});

describe('setting a reputation', () => {
  it('goes by the path, whatever the content type, and is audited like deleting', async () => {
    const body = { object: '192.0.2.1', Reputation: 30, reviewed: true, decayafter: '0001-01-01T00:00:00Z' };
    await app.send('PUT', `/type/ip/${IP}`, body, { 'content-type': 'application/x-www-form-urlencoded' });
    await violate('slip');
    expect(await lookUp()).toEqual({
      object: IP,
      type: 'ip',
      reputation: 29,
      reviewed: true,
      lastupdated: api.clock.in(0),
    });
    expect((await app.delete(`/type/ip/${IP}`)).status).toBe(200);
    expect(await lookUp()).toEqual(unknown);

    const actor = { actor_kind: 'compat-credential', actor_id: app.id };
    expect((await api.admin('GET', `audit?entity_type=ip&entity_id=${IP}`)).body.items).toMatchObject([
      { action: 'ip.forgotten', ...actor },
      { action: 'ip.reputation_set', ...actor },
    ]);
    expect((await app.delete(`/type/ip/${IP}`)).status).toBe(200);
  });

  it.each([
    {},
    { reputation: null },
    { reputation: 101 },
    { reputation: -1 },
    { reputation: 1.5 },
    { reputation: 1, decayafter: 'soon' },
    '{',
    '',
  ])('refuses %j', async (body) => expect((await app.put(`/type/ip/${IP}`, body)).status).toBe(400));

  it('takes decayafter with any offset', async () => {
    await app.put(`/type/ip/${IP}`, { reputation: 5, decayafter: '2098-06-01T02:30:00.123456789+02:30' });
    expect((await lookUp()).decayafter).toBe('2098-06-01T00:00:00.123Z');
    await app.put(`/type/ip/${IP}`, { reputation: 5, decayafter: '9999-12-31T23:00:00-05:00' });
    expect((await lookUp()).decayafter).toMatch(/^9999-/);
  });
});

describe('recovery', () => {
  it('comes in steps, and ends a review at 100', async () => {
    await app.put(`/type/ip/${IP}`, { reputation: 97, reviewed: true });
    api.clock.advance(3 * HOUR - 1);
    expect(await lookUp()).toMatchObject({ reputation: 99, reviewed: true });
    api.clock.advance(1);
    expect(await lookUp()).toMatchObject({ reputation: 100, reviewed: false });
  });

  it('starts when the longest suppression ends, also after a retraction and a restart', async () => {
    const mistaken = await compatClient(api, 'iprepd');
    const decayafter = api.clock.in(DAY);
    await violate('login:failed', { suppress_recovery: 86_400 });
    await violate('slip', { suppress_recovery: 60 });
    await violate('Break-In', { suppress_recovery: 14 * 86_400 }, IP, mistaken);
    expect(await lookUp()).toMatchObject({ reputation: 19, decayafter: api.clock.in(14 * DAY) });

    await api.admin('POST', `reporters/${mistaken.reporterId}/retract`, {});
    api.clock.advance(DAY - 1);
    expect(await lookUp()).toMatchObject({ reputation: 79, decayafter });
    await api.restart();
    expect(await lookUp()).toMatchObject({ reputation: 79, decayafter });
    api.clock.advance(1 + 2 * HOUR);
    expect((await lookUp()).reputation).toBe(81);
    expect(await lookUp()).not.toHaveProperty('decayafter');
  });
});

describe('the dump', () => {
  it('has every address and email address once, across pages, and no network', async () => {
    const ips = Array.from({ length: 2100 }, (_, host) => `198.18.${host >> 8}.${host & 255}`);
    for (let from = 0; from < ips.length; from += 700)
      await app.put(
        '/violations/type/ip',
        ips.slice(from, from + 700).map((ip) => ({ ip, violation: 'slip' })),
      );
    await app.put('/type/email/a@example.org', { reputation: 7 });
    await decide(api, 'ban', '192.0.2.0/24');
    const { body } = await app.get('/dump');
    expect(body.map(({ object }) => object)).toEqual([...ips, 'a@example.org']);
  });

  it('is broken off if the database fails midway', async () => {
    // The first page is sound, and the second has a time that can't be read.
    await api.sql(`
      INSERT INTO reputations (subject, value, reviewed, changed_at)
      SELECT decode(repeat('ff', 17), 'hex') || convert_to(n || '@example.org', 'UTF8'), 1, false,
             CASE WHEN n < 12001 THEN now() ELSE 'infinity' END
      FROM generate_series(10000, 12001) AS n`);
    const response = await fetch(`${ownPort()}/dump`, { headers: { authorization: `APIKey ${app.secret}` } });
    expect(response.status).toBe(200);
    await expect(response.text()).rejects.toThrow('terminated');
    expect(api.logs.join('')).toContain('dump broken off');
  });
});

describe('access', () => {
  it('lets a read-only key look things up, and nothing else', async () => {
    const reader = await compatClient(api, 'iprepd', { read_only: true });
    await violate('slip');
    const replies = [
      await reader.get(`/type/ip/${IP}`),
      await reader.get('/dump'),
      await reader.put(`/type/ip/${IP}`, { reputation: 0 }),
      await reader.delete(`/type/ip/${IP}`),
      await violate('slip', {}, IP, reader),
    ];
    expect(replies.map(({ status }) => status)).toEqual([200, 401, 401, 401, 401]);
  });

  it('keeps these credentials and native tokens apart', async () => {
    const { token } = await api.reporter();
    for (const authorization of [
      '',
      'APIKey wrong',
      `APIKey ${token}`,
      `Bearer ${ADMIN_TOKEN}`,
      `Bearer ${app.secret}`,
    ])
      expect((await app.send('GET', '/violations', undefined, { authorization })).status).toBe(401);
    for (const authorization of [`APIKey ${app.secret}`, `Bearer ${app.secret}`])
      for (const [method, path] of [
        ['POST', 'report'],
        ['GET', 'blocklist'],
        ['GET', 'admin/me'],
      ])
        expect((await api.request(method, `/api/v1/${path}`, { headers: { authorization } })).status).toBe(
          401,
        );
  });

  it('serves nothing else on its own port', async () => {
    const statusOf = async (path: string, authorization: string) =>
      (await fetch(ownPort() + path, { headers: { authorization } })).status;
    expect(await statusOf('/violations', `APIKey ${app.secret}`)).toBe(200);
    for (const path of ['/healthz', '/metrics', '/compat/iprepd/violations', '/compat/tigerblood/violations'])
      expect(await statusOf(path, `APIKey ${app.secret}`)).toBe(404);
    expect(await statusOf('/api/v1/admin/me', `Bearer ${ADMIN_TOKEN}`)).toBe(404);
  });
});

describe('clients', () => {
  it.each(['api_key', 'hawk'])('IprepdClient does everything, with %s', async (scheme) => {
    const { sign, secret } = await compatClient(api, 'iprepd', { scheme });
    const authorization =
      scheme === 'hawk' ? ({ method, url, body }) => sign(method, url, body) : `APIKey ${secret}`;
    const client = new IprepdClient({ url: `${api.url}/compat/iprepd/`, authorization });
    const who = { type: 'email', object: 'a%b@example.org' } as const;

    expect([await client.heartbeat(), await client.lbHeartbeat()]).toEqual([true, true]);
    expect((await client.version()).version).toMatch(/^\d+\.\d+/);
    expect(await client.getViolations()).toContainEqual({ name: 'slip', penalty: 1, decreaselimit: 0 });
    await client.setReputation({ ...who, reputation: 40 });
    await client.applyViolation({ ...who, violation: 'slip' });
    await client.batchApplyViolation('email', [{ ...who, violation: 'slip' }]);
    expect(await client.getReputation(who.type, who.object)).toMatchObject({ ...who, reputation: 38 });
    expect(await client.dump()).toMatchObject([who]);
    await client.deleteReputation(who.type, who.object);
    expect(await client.getReputation(who.type, who.object)).toBeUndefined();
    await expect(client.getReputation('ip', 'nonsense')).rejects.toMatchObject({ status: 400 });
    await expect(client.getReputation('ip', '..')).rejects.toThrow(TypeError);
  });

  it("Mozilla's client works over Hawk, on both ports", async () => {
    const Client = createRequire(import.meta.url)('ip-reputation-js-client');
    const { name: id, secret: key } = await compatClient(api, 'iprepd', { scheme: 'hawk' });
    for (const serviceUrl of [ownPort(), `${api.url}/compat/iprepd`]) {
      // It signs with the real time.
      api.clock.time = Date.now();
      const client = new Client({ serviceUrl, id, key });
      expect((await client.update(IP, 70)).statusCode).toBe(200);
      expect((await client.sendViolation(IP, 'slip')).statusCode).toBe(200);
      expect((await client.get(IP)).body).toMatchObject({ ip: IP, reputation: 69 });
      expect((await client.remove(IP)).statusCode).toBe(200);
      expect((await client.get(IP)).statusCode).toBe(404);
      await client.sendViolationTyped('email', 'a@example.org', 'Break-In');
      expect((await client.getTyped('email', 'a@example.org')).body.reputation).toBe(40);
      await client.removeTyped('email', 'a@example.org');
    }
  });
});
