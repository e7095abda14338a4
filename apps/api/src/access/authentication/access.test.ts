import { hash } from 'node:crypto';
import { Controller, Get, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openApi } from '../../../test/documented.js';
import { logProcessor } from '../../../test/log-processor.js';
import { ADMIN_TOKEN, HOUR, SERVICE_TOKEN, useTestApi } from '../../../test/test-api.js';
import { actingAs, createUser, PASSWORD, signIn } from '../../../test/users.js';
import { Database } from '../../platform/database/database.js';
import { createAdapter } from '../../platform/http/server.js';
import { ROLES } from '../../platform/identity/role.js';
import { generateToken } from '../../platform/identity/token.js';
import { readSettings } from '../../platform/settings/settings.js';
import { ServerModule } from '../../server/server.module.js';

const api = useTestApi();

const basic = (credentials: string) => ({ authorization: `Basic ${btoa(credentials)}` });

/** Every documented route, with a URL and no body that change nothing if the request is let in. */
async function routes() {
  return Object.entries((await openApi()).paths).flatMap(([path, operations]) =>
    Object.entries(operations).map(([verb, operation]) => ({
      method: verb.toUpperCase(),
      path,
      url: path.replace(/{\w+}/g, '999999'),
      access: operation['x-access'],
    })),
  );
}

/** The access that a route should have, going by its path alone. */
function intendedAccess(method: string, path: string) {
  if (/^\/(healthz|readyz|api\/docs|api\/v1\/openapi.yaml)$/.test(path)) return 'anyone';
  if (/^\/compat\/\w+\/__\w+__$/.test(path)) return 'anyone';
  if (/^\/compat\/(iprepd|tigerblood)\//.test(path))
    return method === 'GET' && !path.endsWith('/dump') ? 'compat-read' : 'compat-write';
  if (path.startsWith('/compat/crowdsec/v1/decisions')) return 'bouncer';
  if (path === '/compat/crowdsec/v1/usage-metrics') return 'bouncer-or-log-processor';
  if (path === '/compat/crowdsec/v1/watchers/login') return 'anyone';
  if (path.startsWith('/compat/crowdsec/')) return 'log-processor';
  if (/^\/api\/v1\/hosts\/(join|install\.sh|irdb-agent(\.sha256)?)$/.test(path)) return 'anyone';
  if (path.startsWith('/api/v1/hosts/')) return 'consumer';
  if (path.startsWith('/api/v1/report')) return 'reporter';
  if (path.startsWith('/api/v1/blocklist')) return 'consumer';
  if (path.startsWith('/api/v1/auth/')) return 'service';
  if (/^\/api\/v1\/admin\/(tokens|users|compat-credentials|host-codes)/.test(path)) return 'admin';
  if (method === 'GET') return 'viewer';
  return /^\/api\/v1\/admin\/(blocks|allowlist|protected-addresses|ips|emails)/.test(path)
    ? 'operator'
    : 'admin';
}

describe('every route', () => {
  it('declares the access that its path calls for', async () => {
    const all = await routes();
    expect(all.length).toBeGreaterThan(50);
    expect(all.filter(({ method, path, access }) => access !== intendedAccess(method, path))).toEqual([]);
  });

  it('admits the callers that it declares, and no others', async () => {
    const callers = [
      { is: ['nobody'], options: {} },
      { is: ['reporter'], options: { token: (await api.reporter()).token } },
      {
        is: ['log-processor', 'bouncer-or-log-processor'],
        options: { token: (await logProcessor(api)).session },
      },
      {
        is: ['bouncer', 'bouncer-or-log-processor'],
        options: { headers: { 'x-api-key': (await api.consumer()).token } },
      },
      { is: ['consumer'], options: { token: (await api.consumer()).token } },
    ];
    const { id: reporter_id } = await api.reporter();
    for (const is of [['compat-read'], ['compat-read', 'compat-write']]) {
      const fields = { scheme: 'api_key', name: 'app', reporter_id, read_only: is.length === 1 };
      const { secret } = await api.create('compat-credentials', fields);
      callers.push({ is, options: { headers: { authorization: `APIKey ${secret}` } } });
    }
    for (const [rank, role] of ROLES.entries()) {
      const roles = ROLES.slice(0, rank + 1);
      const { token } = await api.create('tokens', { kind: 'admin', role });
      callers.push({ is: roles, options: { token } });
      callers.push({ is: [...roles, 'service'], options: actingAs(await createUser(api, { role })) });
    }

    for (const { method, url, access } of await routes()) {
      const replies = await Promise.all(callers.map(({ options }) => api.request(method, url, options)));
      const actual = replies.map(({ status }) => (status === 401 || status === 403 ? status : 'admitted'));
      const expected = callers.map(({ is, options }) => {
        if (access === 'anyone' || is.includes(access)) return 'admitted';
        if (access === 'bouncer') return 403;
        if (access === 'bouncer-or-log-processor') return options.token ? 401 : 403;
        return ROLES.includes(access) && is.includes('viewer') ? 403 : 401;
      });
      expect(actual, `${method} ${url}`).toEqual(expected);
    }
  });

  it('is denied if it declares nothing', async () => {
    @Controller('forgotten')
    class Forgotten {
      @Get()
      get() {
        return 'secret';
      }
    }
    const database = new Database(api.databaseUrl);
    @Module({
      imports: [
        ServerModule.within({ settings: readSettings({}), database, clock: api.clock, log: console }),
      ],
      controllers: [Forgotten],
    })
    class WithForgotten {}

    const app = await NestFactory.create(WithForgotten, createAdapter(), {
      logger: false,
      bodyParser: false,
      abortOnError: false,
    });
    onTestFinished(() => app.close().then(() => database.close()));
    await app.listen(0, '127.0.0.1');
    const response = await fetch(`${await app.getUrl()}/forgotten`, {
      headers: { authorization: `Bearer ${ADMIN_TOKEN}` },
    });
    expect([response.status, await response.json()]).toEqual([403, { error: 'forbidden' }]);
  });
});

describe('a token', () => {
  it.each([
    ['reporter', 'POST', '/api/v1/report', async () => ({ reporter_id: (await api.reporter()).id })],
    ['consumer', 'GET', '/api/v1/blocklist', async () => ({ consumer_id: (await api.consumer()).id })],
    ['admin', 'GET', '/api/v1/admin/me', async () => ({ role: 'admin' })],
  ] as const)(
    'gets one 401 on a route for %s tokens, whatever is wrong with it',
    async (kind, method, path, owner) => {
      const fields = { kind, ...(await owner()) };
      const revoked = await api.create('tokens', fields);
      const expired = await api.create('tokens', { ...fields, expires_at: api.clock.in(HOUR) });
      const reply = async (token: string) => {
        const { status, text, headers } = await api.request(method, path, { token });
        return { status, text, headers: [...headers].filter(([name]) => name !== 'date') };
      };
      for (const { token } of [revoked, expired]) expect((await reply(token)).status).not.toBe(401);
      await api.admin('DELETE', `tokens/${revoked.id}`);
      api.clock.advance(HOUR);

      const missing = await reply('');
      expect(missing).toMatchObject({ status: 401, text: '{"error":"unauthorized"}' });
      const wrongKind = kind === 'admin' ? (await api.reporter()).token : ADMIN_TOKEN;
      for (const token of ['nonsense', generateToken(kind), revoked.token, expired.token, wrongKind]) {
        expect(await reply(token)).toEqual(missing);
      }
    },
  );

  it('works as the Basic password, for consumers only', async () => {
    const { token } = await api.consumer();
    const pull = (headers: object) => api.request('GET', '/api/v1/blocklist', { headers });
    expect((await pull({})).headers.get('www-authenticate')).toMatch(/^Basic realm/);
    expect((await pull(basic(`firewall:${token}`))).status).toBe(200);
    expect((await pull(basic(`:${token}`))).status).toBe(200);
    expect((await pull(basic(`${token}:`))).status).toBe(401);
    expect(
      (await api.request('GET', '/api/v1/admin/me', { headers: basic(`admin:${ADMIN_TOKEN}`) })).status,
    ).toBe(401);
  });

  it('is stored as its SHA-256, and no secret is in the database or the logs', async () => {
    const { token, tokenId, report } = await api.reporter();
    expect(await api.sql('SELECT hash FROM tokens WHERE id = $1', [tokenId])).toEqual([
      { hash: hash('sha256', token) },
    ]);

    const { username } = await createUser(api);
    await report('192.0.2.1');
    await signIn(api, 'local', { username, password: PASSWORD });
    await api.request('GET', `/api/v1/blocklist?token=${token}`);
    await api.request('GET', `/${token}`);
    await api.admin('POST', 'users', `{"password": ${PASSWORD}}`);

    const [{ dump }] = await api.sql(
      `SELECT schema_to_xml(current_schema(), false, false, '')::text AS dump`,
    );
    const logs = api.logs.join('');
    expect(dump).toContain(username);
    expect(logs).toContain('/api/v1/auth/local');
    for (const secret of [/irdb_[a-z]{3}_[A-Z2-7]{32}/, PASSWORD, api.running.firstCredentials.password]) {
      expect(dump + logs).not.toMatch(secret);
    }
  });
});

describe('the service token', () => {
  const ban = async (options: object) =>
    (await api.admin('POST', 'ips/192.0.2.1/ban', undefined, options)).status;

  it("has the user's role as it is now", async () => {
    const user = await createUser(api, { role: 'operator' });
    expect(await ban(actingAs(user))).toBe(200);
    await api.admin('PATCH', `users/${user.id}`, { role: 'viewer' });
    expect(await ban(actingAs(user))).toBe(403);
    await api.admin('PATCH', `users/${user.id}`, { role: 'admin', disabled: true });
    expect(await ban(actingAs(user))).toBe(403);
  });

  it('does nothing without a known user', async () => {
    expect(await ban({ token: SERVICE_TOKEN })).toBe(400);
    for (const id of [0, -1, 1.5, 1e20]) expect(await ban(actingAs({ id }))).toBe(400);
    expect(await ban(actingAs({ id: 9_999_999_999 }))).toBe(403);
  });

  it('is the only one that can act for a user', async () => {
    const { token } = await api.create('tokens', { kind: 'admin', role: 'viewer' });
    expect(await ban({ ...actingAs(await createUser(api, { role: 'admin' })), token })).toBe(403);
  });
});
