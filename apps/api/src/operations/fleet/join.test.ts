import { hash } from 'node:crypto';
import { beforeEach, describe, expect, it } from 'vitest';
import { holdLock } from '../../../test/faults.js';
import { join, joinedHost } from '../../../test/hosts.js';
import { DAY, HOUR, SECOND, useTestApi } from '../../../test/test-api.js';

const api = useTestApi({ TRUSTED_PROXIES: '127.0.0.1' });

// Forgives the last test's failed joins.
beforeEach(() => void api.clock.advance(HOUR));

const from = (address: string) => ({ headers: { 'x-forwarded-for': address } });
const itemsOf = async (path: string) => (await api.admin('GET', path)).body.items;
const policyId = async (name: string) => (await itemsOf('policies')).find((each) => each.name === name).id;
const statusesOf = async (replies) => (await Promise.all(replies)).map(({ status }) => status).sort();

describe('a code', () => {
  it('serves one host for an hour under the moderate policy, unless told otherwise', async () => {
    const issued = await api.create('host-codes', {});
    const script = `${api.url}/api/v1/hosts/install.sh`;
    expect(issued).toMatchObject({
      ...{ uses: 1, used: 0, mode: 'enforce', expires_at: api.clock.in(HOUR), url: api.url },
      policy_id: await policyId('moderate'),
      command: `(curl -fsSL ${script} || wget -qO- ${script}) | sh -s -- ${api.url} ${issued.code}`,
      warnings: [expect.stringContaining('loopback'), expect.stringContaining('plain HTTP')],
    });
    const url = 'https://irdb.example.org';
    expect(await api.create('host-codes', { url })).toMatchObject({ url, warnings: [] });
  });

  it('is listed without its secret while it is usable, and stored and logged nowhere', async () => {
    const { code, command, url, warnings, ...shown } = await api.create('host-codes', { uses: 2 });
    await join(api, { code });
    expect(await itemsOf('host-codes')).toEqual([{ ...shown, used: 1 }]);
    await join(api, { code });
    await join(api, { code });
    expect(await itemsOf('host-codes')).toEqual([]);

    const [{ dump }] = await api.sql(
      `SELECT schema_to_xml(current_schema(), false, false, '')::text AS dump`,
    );
    expect(dump).toContain(hash('sha256', code));
    expect(dump + api.logs.join('')).not.toMatch(/irdb_[a-z]{3}_[A-Z2-7]{32}/);
  });

  it.each([
    ['uses', () => 0],
    ['uses', () => 10_001],
    ['expires_at', () => api.clock.in(0)],
    ['expires_at', () => api.clock.in(366 * DAY)],
    ['expires_at', () => null],
    ['policy_id', () => 999],
    ['url', () => 'https://example.org/$PATH'],
  ])('is refused for a bad %s', async (field, value) => {
    const { status, body } = await api.admin('POST', 'host-codes', { [field]: value() });
    expect([status, Object.keys(body.details)]).toEqual([400, [field]]);
  });

  it('needs a policy if there is no moderate one', async () => {
    const path = `policies/${await policyId('moderate')}`;
    await api.admin('PATCH', path, { name: 'mild' });
    const { body } = await api.admin('POST', 'host-codes', {});
    await api.admin('PATCH', path, { name: 'moderate' });
    expect(body.details).toEqual({ policy_id: 'is required, since there is no policy named moderate' });
  });

  it('gets the 401 of a bad token when it is used, expired, withdrawn or wrong', async () => {
    const used = await api.create('host-codes', {});
    const expired = await api.create('host-codes', { expires_at: api.clock.in(SECOND) });
    const withdrawn = await api.create('host-codes', {});
    await join(api, { code: used.code });
    await api.admin('DELETE', `host-codes/${withdrawn.id}`);
    api.clock.advance(SECOND);

    const seen = ({ status, text, headers }) => [
      status,
      text,
      [...headers].filter(([name]) => name !== 'date'),
    ];
    const usual = seen(await api.admin('GET', 'me', undefined, { token: 'wrong' }));
    for (const code of [used.code, expired.code, withdrawn.code, 'wrong', ''])
      expect(seen(await join(api, { code }))).toEqual(usual);
  });

  it('is used exactly as often as it may be, by joins that race on two replicas', async () => {
    const replica = await api.replica();
    const { code } = await api.create('host-codes', { uses: 3 });
    const lock = await holdLock(api.databaseUrl);
    const joins = [api, api, api, replica, replica, replica].map((to) => join(to, { code, name: 'racer' }));
    await lock.waitedForBy(2);
    await lock.release();
    expect(await statusesOf(joins)).toEqual([201, 201, 201, 401, 401, 401]);
    expect((await itemsOf('hosts?q=RACER')).map(({ name }) => name)).toEqual(['racer', 'racer-2', 'racer-3']);
  });
});

describe('attempts', () => {
  it('that fail are limited by source, and never wait for the write lock', async () => {
    const { code } = await api.create('host-codes', { uses: 2 });
    const lock = await holdLock(api.databaseUrl);
    const guesses = Array.from({ length: 22 }, (_, at) =>
      join(api, { code: 'wrong' }, from(`2001:db8::${at}`)),
    );
    expect(await statusesOf(guesses)).toEqual([...Array(20).fill(401), 429, 429]);
    await lock.release();

    const refused = await join(api, { code }, from('2001:db8::1'));
    expect([refused.status, refused.headers.get('retry-after')]).toEqual([429, '6']);
    expect((await join(api, { code }, from('2001:db8:1::1'))).status).toBe(201);
    api.clock.advance(6 * SECOND);
    expect((await join(api, { code }, from('2001:db8::1'))).status).toBe(201);
  });

  it('that succeed are not limited', async () => {
    const { code } = await api.create('host-codes', { uses: 22 });
    const joins = Array.from({ length: 22 }, () => join(api, { code, name: 'node' }));
    expect(await statusesOf(joins)).toEqual(Array(22).fill(201));
  });
});

describe('a join', () => {
  it("makes a reporter and a consumer with the code's policy and mode, which are never quiet", async () => {
    const policy_id = await policyId('strict');
    const host = await joinedHost(api, { name: 'mail', future: true }, { policy_id, mode: 'observe' });
    expect((await host.report('198.51.100.1')).status).toBe(202);
    expect((await host.pull()).text).toBe('198.51.100.1\n');

    const shown = await host.shown();
    expect(shown).toMatchObject({ name: 'mail', mode: 'observe', policy: 'strict', last_seen_at: null });
    api.clock.advance(2 * DAY);
    for (const path of [`reporters/${shown.reporter_id}`, `consumers/${shown.consumer_id}`])
      expect((await api.admin('GET', path)).body).toMatchObject({ name: 'mail', quiet: false });
    expect(await itemsOf(`audit?entity_type=host&entity_id=${host.id}`)).toMatchObject([
      { action: 'host.joined', source_ip: '127.0.0.1', after: { host_code_id: expect.any(Number) } },
    ]);
  });

  it("gives a suffix to a name that is taken, even a reporter's or the longest", async () => {
    await api.reporter({ name: 'taken' });
    expect((await joinedHost(api, { name: 'taken' })).name).toBe('taken-2');
    const name = `${'😀'.repeat(127)}x`;
    expect((await joinedHost(api, { name })).name).toBe(name);
    expect((await joinedHost(api, { name })).name).toBe(`${'😀'.repeat(122)}-2`);
  });

  it('refuses a bad name, or a network to allow, and leaves the code unused', async () => {
    const { code } = await api.create('host-codes', {});
    const names = [' ', 'x'.repeat(256), 'a\nb', 'a\u202eb', '\0', '\ud800', 7].map((name) => ({ name }));
    for (const fields of [...names, { allow: '198.51.100.0/24' }]) {
      const { status, body } = await join(api, { code, ...fields });
      expect([status, Object.keys(body.details)]).toEqual([400, Object.keys(fields)]);
    }
    expect((await join(api, { code })).status).toBe(201);
  });

  it('allowlists one address, renews an expired entry, and leaves one in force alone', async () => {
    const kept = await api.create('allowlist', {
      cidr: '192.0.2.1',
      reason: 'a',
      expires_at: api.clock.in(DAY),
    });
    await api.create('allowlist', { cidr: '192.0.2.2', reason: 'b', expires_at: api.clock.in(SECOND) });
    api.clock.advance(SECOND);
    for (const allow of ['192.0.2.1', '192.0.2.2', '2001:db8:2::3'])
      await joinedHost(api, { name: allow, allow });
    expect(await itemsOf('allowlist')).toMatchObject([
      { cidr: '2001:db8:2::3', reason: 'Allowed when the host 2001:db8:2::3 joined', expires_at: null },
      { cidr: '192.0.2.2', expires_at: null },
      kept,
    ]);
    const audited = (await itemsOf('audit?entity_type=allowlist_entry&actor_kind=system')).map(
      (row) => row.action,
    );
    expect(audited).toEqual(['allowlist_entry.created', 'allowlist_entry.updated']);
  });

  it('protects its source and the first eight of its addresses, until the host is removed', async () => {
    const own = Array.from({ length: 10 }, (_, at) => `203.0.113.${10 + 2 * at}`);
    const { code } = await api.create('host-codes', {});
    const { body } = await join(
      api,
      { code, addresses: ['fe80::1%eth0', '0.0.0.0/0', ...own] },
      from('203.0.113.1'),
    );
    const other = await joinedHost(api);
    const spared = async () =>
      (await other.allowlist()).body.entries.filter((each) => each.startsWith('203.'));
    expect(await spared()).toEqual(['203.0.113.1', ...own.slice(0, 8)]);
    await api.admin('DELETE', `hosts/${body.host_id}`);
    expect(await spared()).toEqual([]);
  });
});

describe('a host', () => {
  it('is renamed with its reporter and consumer, and gets its new mode and policy at once', async () => {
    const host = await joinedHost(api);
    await host.report('198.51.100.2');
    const patch = { name: 'edge', mode: 'observe', policy_id: await policyId('cautious') };
    const { body } = await api.admin('PATCH', `hosts/${host.id}`, patch);
    expect(body).toMatchObject(patch);
    expect((await api.admin('GET', `reporters/${body.reporter_id}`)).body.name).toBe('edge');
    expect((await api.admin('GET', `consumers/${body.consumer_id}`)).body.name).toBe('edge');
    expect((await host.send({})).body.mode).toBe('observe');
    expect((await host.pull()).text).toBe('');
  });

  it('stays as it is if a change is refused', async () => {
    const [host, other] = [await joinedHost(api), await joinedHost(api)];
    await api.create('consumers', { name: 'firewall', policy_id: await policyId('strict') });
    const patches = [{ name: other.name }, { name: 'firewall' }, { name: 'free', policy_id: 999 }];
    const replies = patches.map((patch) => api.admin('PATCH', `hosts/${host.id}`, patch));
    expect(await statusesOf(replies)).toEqual([400, 409, 409]);
    const { reporter_id } = await host.shown();
    expect((await api.admin('GET', `reporters/${reporter_id}`)).body.name).toBe(host.name);
  });

  it('keeps its reporter and its consumer from being deleted', async () => {
    const { id, name, reporter_id, consumer_id } = await (await joinedHost(api)).shown();
    for (const path of [`reporters/${reporter_id}`, `consumers/${consumer_id}`]) {
      expect(await api.admin('DELETE', path)).toMatchObject({
        status: 409,
        body: { error: 'belongs_to_host', message: expect.stringContaining(name), host: { id, name } },
      });
    }
  });

  it.each([
    ['is removed', 'host.deleted', (host) => api.admin('DELETE', `hosts/${host.id}`)],
    ['leaves', 'host.left', (host) => host.leave()],
  ])('loses its tokens when it %s, and its reports can still be retracted', async (_how, action, remove) => {
    const host = await joinedHost(api);
    const { reporter_id, consumer_id } = await host.shown();
    await host.report('198.51.100.3');
    await host.beat({ dropped: 1 });
    expect((await remove(host)).status).toBe(204);

    expect(await statusesOf([host.report('198.51.100.4'), host.pull(), host.send({})])).toEqual([
      401, 401, 401,
    ]);
    const gone = [`hosts/${host.id}`, `hosts/${host.id}/counts`, `consumers/${consumer_id}`];
    expect(await statusesOf(gone.map((path) => api.admin('GET', path)))).toEqual([404, 404, 404]);
    expect((await api.admin('POST', `reporters/${reporter_id}/retract`)).body.reports).toBe(1);
    expect((await itemsOf(`audit?entity_type=host&entity_id=${host.id}`))[0].action).toBe(action);
  });
});

it.each(['POST heartbeat', 'POST leave', 'GET allowlist'])(
  '%s refuses a consumer that is no host',
  async (route) => {
    const [method, path] = route.split(' ');
    const { token } = await api.consumer();
    const { status, body } = await api.request(method, `/api/v1/hosts/${path}`, { token });
    expect([status, body.error]).toEqual([409, 'not_a_host']);
  },
);
