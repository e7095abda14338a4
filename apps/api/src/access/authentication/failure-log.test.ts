import { expect, it } from 'vitest';
import { grpcClient } from '../../../test/grpc.js';
import { login } from '../../../test/log-processor.js';
import { startTestApi, type TestApi } from '../../../test/test-api.js';
import { actingAs, createUser, signIn } from '../../../test/users.js';

const SECRET = 'hunter2';
const JOB_TOKEN = 'sixteen characters or more';

const from = (address: string, headers = {}) => ({ headers: { 'x-forwarded-for': address, ...headers } });
const warnings = (api: TestApi) =>
  api.logs.map((line) => JSON.parse(line)).filter(({ level }) => level === 'warn');

it('logs a failure on every way in, with its source and nothing that was sent', async () => {
  const api = await startTestApi({
    TRUSTED_PROXIES: '127.0.0.1',
    GRPC_PORT: '0',
    IPREPD_PORT: '0',
    INTERNAL_JOB_TOKEN: JOB_TOKEN,
  });
  const [iprepd, grpc] = api.running.listeners;
  const token = SECRET;
  await api.request('POST', '/api/v1/report', { token, ...from('192.0.2.1') });
  await api.request('GET', `/api/v1/blocklist?token=${SECRET}`, from('192.0.2.2'));
  await api.request('GET', '/api/v1/admin/me', { token, ...from('2001:db8::3') });
  await fetch(`${iprepd.url}/dump`, from('192.0.2.4', { authorization: `Hawk id="${SECRET}"` }));
  await api.request('GET', '/compat/crowdsec/v1/decisions', from('192.0.2.5', { 'x-api-key': SECRET }));
  await api.request('POST', '/internal/jobs/prune-audit', { token, ...from('10.0.0.6') });
  await api.request('POST', '/internal/jobs/prune-audit', { token, ...from('192.0.2.7') });
  await signIn(
    api,
    'local',
    { username: SECRET, password: SECRET },
    { 'x-acting-user-address': '192.0.2.8' },
  );
  await login(api, SECRET, SECRET, from('192.0.2.9').headers);
  await grpcClient(grpc.url).call('Submit', {}, token);

  // These callers are who they say.
  await api.request('POST', '/internal/jobs/no-such-job', { token: JOB_TOKEN });
  await api.admin('GET', 'users', undefined, actingAs(await createUser(api)));

  await api.stop();
  expect(
    warnings(api).map(({ msg, source_ip, route, credential }) => [msg, source_ip, route, credential]),
  ).toEqual(
    [
      ['192.0.2.1', '/api/v1/report', 'refused'],
      ['192.0.2.2', '/api/v1/blocklist', 'missing'],
      ['2001:db8::3', '/api/v1/admin/me', 'refused'],
      ['192.0.2.4', '/compat/iprepd/dump', 'refused'],
      ['192.0.2.5', '/compat/crowdsec/v1/decisions', 'refused'],
      ['10.0.0.6', '/internal/jobs/:name', 'refused'],
      ['192.0.2.7', '/internal/jobs/:name', 'refused'],
      ['192.0.2.8', '/api/v1/auth/local', 'refused'],
      ['192.0.2.9', '/compat/crowdsec/v1/watchers/login', 'refused'],
      ['127.0.0.1', '/irdb.v1.Reputation/Submit', 'refused'],
    ].map((line) => ['authentication failed', ...line]),
  );
  expect(api.logs.join()).not.toContain(SECRET);
});

it('counts what it leaves out, at the latest when the server stops', async () => {
  const api = await startTestApi();
  for (let guess = 0; guess < 25; guess++) await api.request('GET', '/api/v1/blocklist', { token: SECRET });
  await api.stop();
  expect(warnings(api)).toMatchObject([...Array(10).fill({ source_ip: '127.0.0.1' }), { left_out: 15 }]);
});
