import { once } from 'node:events';
import { request } from 'node:http';
import { damaged, seeded } from '@irdb/harness/arbitrary';
import fc from 'fast-check';
import hawk from 'hawk';
import { beforeAll, describe, expect, it } from 'vitest';
import { inHeader } from '../../../test/arbitrary-requests.js';
import { compatClient } from '../../../test/compat.js';
import { proxyTo } from '../../../test/faults.js';
import { SECOND, useTestApi } from '../../../test/test-api.js';

const api = useTestApi();
const PATH = '/compat/iprepd/type/ip/203.0.113.9';
const BODY = '{"reputation":10}';

let app;
beforeAll(async () => {
  app = await compatClient(api, 'iprepd', { scheme: 'hawk' });
});

const put = (authorization: string, body = BODY, path = PATH) =>
  api.request('PUT', path, { body, headers: { authorization } });
const sign = (options = {}) => app.sign('PUT', api.url + PATH, BODY, options);
const challengeOf = ({ status, headers }) => `${status} ${headers.get('www-authenticate')}`;

it('takes a request once, for as long as its timestamp is good', async () => {
  const header = sign({ timestamp: api.clock.now() / 1000 + 60 });
  expect((await put(header)).status).toBe(200);
  api.clock.advance(120 * SECOND);
  expect((await put(sign())).status).toBe(200);
  expect(challengeOf(await put(header))).toBe('401 Hawk error="Invalid nonce"');
});

it('needs a hash of the very body', async () => {
  expect(challengeOf(await put(sign(), '{"reputation":99}'))).toBe('401 Hawk error="Bad payload hash"');
  expect(challengeOf(await put(sign({ payload: undefined })))).toContain('Missing required payload hash');
  const headers = { 'content-type': 'Application/JSON; charset=utf-8' };
  expect((await app.send('PUT', '/type/ip/203.0.113.9', BODY, headers)).status).toBe(200);
});

it.each([-61, 61])("refuses a clock that is off by %i s, and gives it the server's time", async (skew) => {
  const now = api.clock.now() / 1000;
  const tsm = hawk.crypto.calculateTsMac(now, { key: app.secret, algorithm: 'sha256' });
  expect(challengeOf(await put(sign({ timestamp: now + skew })))).toBe(
    `401 Hawk ts="${now}", tsm="${tsm}", error="Stale timestamp"`,
  );
});

it('refuses another secret, id or path, and a broken header, without saying which', async () => {
  const as = (id: string, key: string) => sign({ credentials: { id, key, algorithm: 'sha256' } });
  const replies = [
    await put(as(app.name, 'another')),
    await put(as('nobody', app.secret)),
    await put(sign(), BODY, `${PATH}0`),
    await put('Hawk id='),
  ];
  expect(replies.map(challengeOf)).toEqual(Array(4).fill('401 Hawk'));
});

it('lets a read-only id read, until it is deleted', async () => {
  const reader = await compatClient(api, 'iprepd', { scheme: 'hawk', read_only: true });
  expect((await reader.get('/violations')).status).toBe(200);
  expect((await reader.put('/type/ip/203.0.113.9', BODY)).status).toBe(401);
  await api.admin('DELETE', `compat-credentials/${reader.id}`);
  expect((await reader.get('/violations')).status).toBe(401);
});

describe('behind a proxy', () => {
  /** Sends what a proxy would pass on, for a request that a client signed for `url`. */
  async function forward(server, url: string, headers: object) {
    const authorization = app.sign('GET', url);
    const outgoing = request(`${server.url}/compat/iprepd/violations`, {
      headers: { authorization, ...headers },
    });
    const [reply] = await once(outgoing.end(), 'response');
    return reply.resume().statusCode;
  }

  it.each([
    ['https://rep.example.org', 'rep.example.org', 200],
    ['http://rep.example.org', 'rep.example.org', 200],
    ['https://rep.example.org:8443', 'rep.example.org:8443', 200],
    ['https://[2001:db8::1]:8443', '[2001:db8::1]:8443', 200],
    ['https://rep.example.org:8443', 'rep.example.org', 401],
    ['https://other.example.org', 'rep.example.org', 401],
  ])('a request for %s with Host %s gets %i', async (origin, host, status) => {
    expect(await forward(api, `${origin}/compat/iprepd/violations`, { host })).toBe(status);
  });

  it('forwarded headers count only from a trusted one', async () => {
    const url = 'https://rep.example.org:8443/irdb/compat/iprepd/violations';
    const headers = {
      'x-forwarded-host': 'rep.example.org',
      'x-forwarded-port': '8443',
      'x-forwarded-prefix': '/irdb/',
    };
    expect(await forward(api, url, headers)).toBe(401);
    api.environment = { TRUSTED_PROXIES: '127.0.0.1' };
    expect(await forward(await api.replica(), url, headers)).toBe(200);
  });
});

it('without the database, fails the heartbeat and the dump, and still looks up addresses', async () => {
  await put(sign());
  const database = await proxyTo(api.databaseUrl);
  const replica = await api.replica(database.url);
  database.cut();
  const statuses = [];
  for (const path of ['__heartbeat__', 'dump', '__lbheartbeat__', 'type/ip/203.0.113.9']) {
    const headers = { authorization: app.sign('GET', `${replica.url}/compat/iprepd/${path}`) };
    statuses.push((await replica.request('GET', `/compat/iprepd/${path}`, { headers })).status);
  }
  expect(statuses).toEqual([503, 503, 200, 200]);
});

it('answers a header of any bytes with 401, unless it still holds the signature', async () => {
  const signed = sign({ nonce: 'any-bytes', ext: 'more' });
  const [mac] = /mac="[^"]+"/.exec(signed)!;
  const holds = async (header: string) => {
    expect((await put(header)).status).toBeOneOf(header.includes(mac) ? [200, 401] : [401]);
  };
  await fc.assert(fc.asyncProperty(damaged(signed).map(inHeader), holds), seeded(150));
});
