import { beforeAll, describe, expect, it } from 'vitest';
import { compatClient, violationKind } from '../../../../test/compat.js';
import { subscribe } from '../../../../test/feeds.js';
import { HOUR, useTestApi } from '../../../../test/test-api.js';

const api = useTestApi({ TIGERBLOOD_PORT: '0' });
let client;

beforeAll(async () => {
  client = await compatClient(api, 'tigerblood', { scheme: 'hawk' });
  await violationKind(api, 'probe', 5);
  await violationKind(api, 'card:stolen', 60);
});

const call = (method: string, path: string, body?: unknown) => client.send(method, `/${path}`, body);
const put = async (path: string, body: unknown) => (await call('PUT', path, body)).status;
const violate = (ip: string, Violation = 'probe') => put(`violations/${ip}`, { Violation });
const probes = (...ips: string[]) => ips.map((IP) => ({ IP, Violation: 'probe' }));

/** The subject that answers and its reputation, or the status. */
async function read(ip: string) {
  const { status, body } = await call('GET', ip);
  return status === 200 ? `${body.IP} ${body.Reputation}${body.Reviewed ? ' reviewed' : ''}` : status;
}

describe('a reputation', () => {
  it('is that of the smallest network that has one', async () => {
    expect(await put('198.18.0.0/20', { Reputation: 70 })).toBe(200);
    expect(await put('198.18.1.99%2F28', { rePUTation: 15, REVIEWED: true, IP: '192.0.2.1' })).toBe(200);
    await api.create('blocks', { cidr: '198.18.1.100', reason: 'No reputation of its own' });
    expect(await read('198.18.1.100')).toBe('198.18.1.96/28 15 reviewed');
    expect(await read('198.18.1.0%2f24')).toBe('198.18.0.0/20 70');
    expect(await read('198.18.0.0/19')).toBe(404);

    expect(await put('198.18.1.96/28', { Reputation: 100, Reviewed: true })).toBe(200);
    expect(await read('198.18.1.100')).toBe('198.18.1.96/28 100');
    expect((await call('DELETE', '198.18.1.96/28')).status).toBe(200);
    expect(await read('198.18.1.100')).toBe('198.18.0.0/20 70');
  });

  it('recovers with time, and then is no longer reviewed', async () => {
    await put('192.0.2.10', { Reputation: 97, Reviewed: true });
    api.clock.advance(2 * HOUR);
    expect(await read('192.0.2.10')).toBe('192.0.2.10 99 reviewed');
    api.clock.advance(HOUR);
    expect(await read('192.0.2.10/32')).toBe('192.0.2.10 100');
  });

  it('is audited when it is set or deleted', async () => {
    await put('192.0.2.11', { Reputation: 30 });
    await call('DELETE', '192.0.2.11');
    expect(await read('192.0.2.11')).toBe(404);
    const actor = { actor_kind: 'compat-credential', actor_id: client.id };
    expect((await api.admin('GET', 'audit')).body.items.slice(0, 2)).toMatchObject([
      { ...actor, action: 'ip.forgotten', before: { reputation: 30 } },
      { ...actor, action: 'ip.reputation_set', after: { reputation: 30 } },
    ]);
  });

  it.each([
    [{}],
    [{ Reviewed: true }],
    [{ Reputation: null }],
    [{ Reputation: -1 }],
    [{ Reputation: 101 }],
    [{ Reputation: '5' }],
    ['{"Rep'],
    [undefined],
  ])('is not set by %j', async (body) => {
    expect([await put('192.0.2.12', body), await read('192.0.2.12')]).toEqual([400, 404]);
  });

  it.each(['192.0.2.256', '192.0.2.0/33', '192.0.2.0/x', 'example.com'])('is refused for %s', async (ip) => {
    expect([await read(ip), await put(ip, { Reputation: 1 }), await violate(ip)]).toEqual([400, 400, 400]);
  });

  it('is refused for a network that is too wide', async () => {
    expect((await call('PUT', '0.0.0.0/0', { Reputation: 0 })).body.details.ip).toContain('wider than /8');
    expect((await call('PUT', 'violations/2000::/3', { Violation: 'probe' })).body).toMatchObject({
      Errno: 40,
      Msg: expect.stringContaining('wider than /8'),
    });
  });
});

describe('a violation', () => {
  it('takes off the penalty that is listed, down to 0', async () => {
    expect((await call('GET', 'violations')).body).toMatchObject({ probe: 5, 'card:stolen': 60 });
    expect(await violate('192.0.2.20', 'card:stolen')).toBe(204);
    expect(await read('192.0.2.20')).toBe('192.0.2.20 40');
    await violate('::ffff:192.0.2.20', 'card:stolen');
    expect(await read('192.0.2.20')).toBe('192.0.2.20 0');
  });

  it('counts when many arrive at once', async () => {
    await Promise.all(Array.from({ length: 15 }, () => violate('192.0.2.21')));
    expect(await read('192.0.2.21')).toBe('192.0.2.21 25');
  });

  it('lists a network, less what is allowed, and a mild one lists nothing', async () => {
    const firewall = await api.consumer();
    const listed = async () => (await firewall.list()).filter((entry) => entry.startsWith('203.0.113.'));
    await violate('203.0.113.200');
    await violate('203.0.113.0/30', 'card:stolen');
    expect(await listed()).toEqual(['203.0.113.0/30']);
    const { id } = await api.create('allowlist', { cidr: '203.0.113.1', reason: 'Ours' });
    expect(await listed()).toEqual(['203.0.113.0', '203.0.113.2/31']);
    expect([await read('203.0.113.1'), await read('203.0.113.2')]).toEqual([404, '203.0.113.0/30 40']);
    await api.admin('DELETE', `allowlist/${id}`);
  });

  it('is quoted when its name is unknown', async () => {
    expect(await call('PUT', 'violations/192.0.2.22', { violation: 'Probe' })).toMatchObject({
      status: 400,
      body: { Errno: 52, EntryIndex: 0, Entry: { IP: '192.0.2.22/32', Violation: 'Probe' } },
    });
  });
});

describe('a batch', () => {
  it('is taken with and without the last slash, and counts each address of a /64', async () => {
    expect(await put('violations/', probes('2001:db8:1::1', '2001:db8:1::2', '2001:db8:2::/48'))).toBe(204);
    expect(await put('violations', probes('2001:db8:1::1'))).toBe(204);
    expect(await read('2001:db8:1::3')).toBe('2001:db8:1::/64 85');
    expect(await read('2001:db8:2:3::/64')).toBe('2001:db8:2::/48 95');
  });

  it.each([
    [409, 44, { IP: '192.0.2.30', Violation: 'card:stolen' }],
    [409, 44, { IP: '192.0.2.30/32', Violation: 'probe' }],
    [409, 44, { IP: '::FFFF:c000:21e', Violation: 'probe' }],
    [400, 40, { IP: '192.0.2', Violation: 'probe' }],
    [400, 40, { IP: '192.0.0.0/7', Violation: 'probe' }],
    [400, 50, { Violation: 'probe' }],
    [400, 42, { IP: '192.0.2.31' }],
    [400, 52, { IP: '192.0.2.31', Violation: 'constructor' }],
  ])('applies nothing, and answers %i with Errno %i, for %j', async (status, Errno, entry) => {
    const reply = await call('PUT', 'violations', [...probes('192.0.2.30'), entry]);
    expect([reply.status, reply.body]).toEqual([
      status,
      { Errno, EntryIndex: 1, Entry: { IP: '', Violation: '', ...entry }, Msg: expect.any(String) },
    ]);
    expect(await read('192.0.2.30')).toBe(404);
  });

  it('holds 1 to 1,000 entries', async () => {
    const entries = probes(...Array.from({ length: 1001 }, (_, at) => `198.19.${at >> 8}.${at & 255}`));
    expect([await put('violations', []), await put('violations', entries)]).toEqual([400, 413]);
    expect(await put('violations', entries.slice(1))).toBe(204);
    expect([await read('198.19.0.0'), await read('198.19.3.232')]).toEqual([404, '198.19.3.232 95']);
  });

  it('needs a credential on the path with the slash too', async () => {
    const reply = await api.request('PUT', '/compat/tigerblood/violations/', { body: probes('192.0.2.32') });
    expect(reply.status).toBe(401);
  });
});

describe('exceptions', () => {
  it('drop what is sent for them, in any spelling, and go when they expire', async () => {
    const expires_at = api.clock.in(HOUR);
    await api.create('allowlist', { cidr: '198.51.100.0/25', reason: 'Office', expires_at });
    expect((await call('GET', 'exceptions')).body).toEqual([
      { IP: '198.51.100.0/25', Creator: 'Office', Modified: expect.any(String), Expires: expires_at },
    ]);
    expect(await put('violations/', probes('::ffff:198.51.100.1', '198.51.100.128'))).toBe(204);
    expect(await put('::ffff:198.51.100.2', { Reputation: 0, Reviewed: true })).toBe(200);

    api.clock.advance(HOUR);
    expect([await read('198.51.100.1'), await read('198.51.100.2')]).toEqual([404, 404]);
    expect(await read('198.51.100.128')).toBe('198.51.100.128 96');
    expect((await call('GET', 'exceptions')).status).toBe(404);
  });

  it('are listed over many pages, with those of allowlist feeds only', async () => {
    const addresses = (first: number) =>
      Array.from({ length: 2000 }, (_, at) => `${first}.1.${at >> 7}.${(at & 127) * 2}`);
    await api.admin('POST', 'allowlist/import', addresses(20).join('\n'));
    const cloud = await subscribe(api, addresses(30).join('\n'), { target: 'allowlist' });
    await cloud.refresh();
    await (await subscribe(api, '40.0.0.1')).refresh();

    const { body } = await call('GET', 'exceptions');
    expect(body.map(({ IP }) => IP).sort()).toEqual([...addresses(20), ...addresses(30)].sort());
    expect(body.at(-1)).toMatchObject({ Creator: `feed:${cloud.name}`, Expires: '0001-01-01T00:00:00Z' });
    expect([await violate('30.1.0.2'), await read('30.1.0.2')]).toEqual([204, 404]);
  });
});

it('serves the routes, and no others, at the root of TIGERBLOOD_PORT', async () => {
  const { url } = api.running.listeners.find(({ name }) => name === 'tigerblood');
  const headers = { authorization: `APIKey ${(await compatClient(api, 'tigerblood')).secret}` };
  const body = JSON.stringify(probes('192.0.2.64/26'));
  expect((await fetch(`${url}/violations/`, { method: 'PUT', headers, body })).status).toBe(204);
  expect(await (await fetch(`${url}/192.0.2.64/27`, { headers })).json()).toEqual({
    IP: '192.0.2.64/26',
    Reputation: 95,
    Reviewed: false,
  });
  expect((await fetch(`${url}/api/v1/openapi.yaml`)).status).toBe(404);
});
