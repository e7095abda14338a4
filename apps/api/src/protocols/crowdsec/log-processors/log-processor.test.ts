import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { alertOn, CROWDSEC, login, logProcessor } from '../../../../test/log-processor.js';
import { allow } from '../../../../test/subjects.js';
import { HOUR, useTestApi } from '../../../../test/test-api.js';
import { seal } from '../../../access/authentication/sealing.js';
import { hashToken } from '../../../platform/identity/token.js';

// Sessions have to work without an ENCRYPTION_KEY.
const api = useTestApi({ TRUSTED_PROXIES: '127.0.0.1', ENCRYPTION_KEY: undefined });
const GZIP = { 'content-encoding': 'gzip' };

const get = (token: string, path: string, from = api) =>
  from.request('GET', `${CROWDSEC}/${path}`, { token });
const beat = async (token: string, from = api) => (await get(token, 'heartbeat', from)).status;
const alert = (value: string, fields = {}) => alertOn(api, value, fields);
const reportsOf = (id: number) =>
  api.sql(
    `SELECT reports.id::text, slug, count, metadata FROM reports JOIN categories ON categories.id = category_id
     WHERE reporter_id = $1 ORDER BY reports.id`,
    [id],
  );
const leftOut = (id: number) =>
  api.logs.map((line) => JSON.parse(line)).filter((line) => line.left_out && line.reporter_id === id);

describe("a log processor's session", () => {
  it('lasts an hour, can be refreshed, and shows the token to nobody', async () => {
    const { name, token } = await logProcessor(api);
    const body = gzipSync(JSON.stringify({ machine_id: name, password: token, scenarios: ['a/b'] }));
    const first = await api.request('POST', `${CROWDSEC}/watchers/login`, { body, headers: GZIP });
    expect(first.body).toEqual({ code: 200, expire: api.clock.in(HOUR), token: expect.any(String) });
    api.clock.advance(HOUR - 1);
    const second = await get(first.body.token, 'refresh_token');
    api.clock.advance(1);
    expect([await beat(first.body.token), await beat(second.body.token)]).toEqual([401, 200]);
    expect((await get(first.body.token, 'refresh_token')).status).toBe(401);

    const decoded = first.body.token.split('.').map((part) => Buffer.from(part, 'base64url'));
    expect(first.text + decoded.join() + api.logs.join()).not.toContain(token);
    expect(api.logs.join()).not.toContain(first.body.token);
  });

  it('ends with its token', async () => {
    const { id, name, tokenId, session } = await logProcessor(api);
    const short = await api.create('tokens', {
      kind: 'reporter',
      reporter_id: id,
      expires_at: api.clock.in(1000),
    });
    const other = (await login(api, name, short.token)).body.token;
    await api.admin('DELETE', `tokens/${tokenId}`);
    expect([await beat(session), await beat(other)]).toEqual([401, 200]);
    api.clock.advance(1000);
    expect(await beat(other)).toBe(401);
  });

  it("can't be lengthened, or made from what the database holds", async () => {
    const { token, session } = await logProcessor(api);
    const [id, end, ...sealed] = session.split('.');
    const [head, hash] = [`${id}.${end}`, hashToken(token)];
    expect(await beat([id, Number(end) + 1, ...sealed].join('.'))).toBe(401);
    expect(await beat(`${head}.${seal(hash, hash, head)}`)).toBe(401);
    expect(await beat(`${head}.${seal(hash, token, head)}`)).toBe(200);
  });

  it('is refused in one way, whatever is wrong', async () => {
    const [own, other, revoked] = [await logProcessor(api), await logProcessor(api), await logProcessor(api)];
    await api.admin('DELETE', `tokens/${revoked.tokenId}`);
    await api.admin('PATCH', `reporters/${other.id}`, { name: 'renamed' });
    const replies = await Promise.all([
      login(api, 'nobody', own.token),
      login(api, own.name, 'nonsense'),
      login(api, own.name, other.token),
      login(api, own.name, (await api.consumer()).token),
      login(api, revoked.name, revoked.token),
      login(api, other.name, other.token),
    ]);
    expect(new Set(replies.map(({ status, text }) => `${status} ${text}`)).size).toBe(1);
    expect(replies[0]).toMatchObject({ status: 401, body: { message: expect.stringContaining('token') } });
    expect((await login(api, 'renamed', other.token)).status).toBe(200);
  });

  it('throttles failures by name and source, but never locks the right token out', async () => {
    const { name, token } = await logProcessor(api);
    const from = (address: string, password = 'guess') =>
      login(api, name, password, { 'x-forwarded-for': address });
    for (let failure = 0; failure < 4; failure++) expect((await from('192.0.2.1')).status).toBe(401);
    const locked = await from('192.0.2.1');
    expect([locked.status, locked.headers.get('retry-after')]).toEqual([429, '60']);
    expect((await from('192.0.2.2')).status).toBe(401);
    expect((await from('192.0.2.1', token)).status).toBe(200);
  });

  it('is told what to use for the rest of cscli', async () => {
    const { session: token } = await logProcessor(api);
    const reply = await api.request('DELETE', `${CROWDSEC}/decisions?ip=192.0.2.1`, { token });
    expect(reply).toMatchObject({ status: 404, body: { message: expect.stringContaining('irdb command') } });
  });

  it('learns nothing of the allowlist', async () => {
    const { session: token } = await logProcessor(api);
    await allow(api, '198.18.0.0/24');
    const check = `${CROWDSEC}/allowlists/check`;
    expect((await get(token, 'allowlists?with_content=true')).text).toBe('[]');
    expect((await get(token, 'allowlists/check/198.18.0.0%2F24')).body).toEqual({ allowlisted: false });
    expect((await api.request('HEAD', `${check}/198.18.0.1`, { token })).status).toBe(204);
    const many = await api.request('POST', check, { token, body: { targets: ['198.18.0.1'] } });
    expect(many.body).toEqual({ results: [] });
  });
});

describe('an alert', () => {
  it('is one report, with its scenario and service and nothing from the log', async () => {
    const [{ id, send }, { list }] = [await logProcessor(api), await api.consumer()];
    await api.create('categories', { slug: 'own-rule', weight: 1, half_life_seconds: 3600 });
    const reply = await send([
      alert('::ffff:203.0.113.1'),
      alert('2001:db8::1', {
        scenario: 'me/own-rule',
        events: [{ meta: [{ key: 'service', value: 'a line' }] }],
      }),
      alert('198.51.100.0/24', { scenario: 'me/scan\0\ud800', events: [null], message: '\0' }),
    ]);
    expect(reply.status).toBe(201);
    const [a, b, c] = reply.body;
    expect(await reportsOf(id)).toEqual([
      {
        id: a,
        slug: 'brute_force',
        count: 1,
        metadata: { scenario: 'crowdsecurity/ssh-bf', service: 'ssh' },
      },
      { id: b, slug: 'own-rule', count: 1, metadata: { scenario: 'me/own-rule' } },
      { id: c, slug: 'scanner', count: 1, metadata: { scenario: 'me/scan \ufffd' } },
    ]);
    expect(await list()).toEqual(expect.arrayContaining(['198.51.100.0/24', '203.0.113.1', '2001:db8::/64']));
  });

  it('counts once, in whichever batch and on whichever replica it comes again', async () => {
    const { id, send } = await logProcessor(api);
    const first = alert('203.0.113.2');
    const [later, otherSource] = [alert('203.0.113.2'), { ...first, source: alert('203.0.113.3').source }];
    const named = ['a', 'b'].map((uuid) => ({ ...first, uuid }));
    const [one, two] = (await send([first, named[0]])).body;
    const again = await send([later, first, first, otherSource, ...named], {}, await api.replica());
    const fresh = expect.any(String);
    expect(again.body).toEqual([fresh, one, one, fresh, two, fresh]);
    expect(await reportsOf(id)).toHaveLength(5);
  });

  it.each([
    ['simulated', 'debug', { simulated: true }],
    ['no_ban', 'debug', { remediation: false }],
    ['no_ban', 'debug', { remediation: undefined, scenario_hash: 'ab'.repeat(32) }],
    ['no_ban', 'debug', { remediation: undefined, leakspeed: '' }],
    ['no_ban', 'debug', { decisions: [{ type: 'captcha', scope: 'Ip', value: '203.0.113.4' }] }],
    [
      'simulated',
      'debug',
      { decisions: [{ type: 'ban', scope: 'Ip', value: '203.0.113.4', simulated: true }] },
    ],
    ['other_scope', 'debug', { source: { scope: 'username', value: '203.0.113.4', ip: '203.0.113.4' } }],
    ['not_recent', 'warn', { stop_at: '2019-05-01T10:00:00+02:00' }],
    ['not_recent', 'warn', { stop_at: '2026-12-01T10:00:00Z' }],
    ['too_wide', 'warn', { source: { scope: 'range', value: '0.0.0.0/0' } }],
    ['malformed', 'warn', { source: { scope: 'Ip', value: 'example.com' } }],
    ['malformed', 'warn', { source: null }],
    ['malformed', 'warn', { stop_at: 'never' }],
  ])('is left out alone as %s, at level %s: %j', async (reason, level, fields) => {
    const { id, send } = await logProcessor(api);
    const delayed = alert('203.0.113.5', { stop_at: api.clock.in(-24 * HOUR), remediation: undefined });
    const reply = await send([alert('203.0.113.4', fields), delayed]);
    expect(reply.body).toHaveLength(1);
    expect(await reportsOf(id)).toHaveLength(1);
    expect(leftOut(id)).toMatchObject([{ level, left_out: { [reason]: 1 } }]);
  });

  it('from cscli is a report for each ban', async () => {
    const [{ send }, { list }] = [await logProcessor(api), await api.consumer()];
    const decisions = ['192.0.2.7', '192.0.2.16/28'].map((value) => ({
      ...alert(value).source,
      type: 'ban',
    }));
    await send([
      alert('', { source: { scope: '', value: '' }, remediation: undefined, events: [], decisions }),
    ]);
    expect(await list()).toEqual(expect.arrayContaining(['192.0.2.7', '192.0.2.16/28']));
  });

  it("past a reporter's limit is left out, and marks the reporter", async () => {
    const { id, send } = await logProcessor(api, { max_new_subjects_per_day: 3 });
    const limit = async () => (await api.admin('GET', `reporters/${id}`)).body.limit_reached;
    const networks = ['11.0.0.0/8', '12.0.0.0/8', '13.0.0.0/8'];
    expect((await send(networks.map((each) => alert(each)))).body).toHaveLength(2);
    expect(await limit()).toBe('networks');
    const addresses = ['192.0.2.100', '192.0.2.101', '192.0.2.100'];
    expect((await send(addresses.map((each) => alert(each)))).body).toHaveLength(2);
    expect(await limit()).toBe('new_subjects');
  });

  it('is taken from a gzipped backlog that is larger than any other request may be', async () => {
    const { id, send } = await logProcessor(api);
    const message = 'x'.repeat(4096);
    const backlog = Array.from({ length: 1100 }, () => alert('203.0.113.6', { message }));
    const reply = await send(gzipSync(JSON.stringify([null, ...backlog]), { level: 1 }), GZIP);
    expect(new Set(reply.body).size).toBe(1100);
    expect(await reportsOf(id)).toHaveLength(1100);
  });

  it('is refused, with a message, in a body that is broken or past its limit', async () => {
    const { id, send } = await logProcessor(api);
    const whole = JSON.stringify([alert('203.0.113.7')]);
    const huge = gzipSync(' '.repeat(2 ** 20));
    const replies = [
      await send(whole.slice(0, -1)),
      await send(gzipSync(whole).subarray(0, -4), GZIP),
      await api.request('POST', `${CROWDSEC}/watchers/login`, { body: huge, headers: GZIP }),
    ];
    expect(replies).toMatchObject(
      [400, 400, 413].map((status) => ({ status, body: { message: expect.any(String) } })),
    );
    expect(await reportsOf(id)).toEqual([]);
  });
});
