import { describe, expect, inject, it, onTestFinished } from 'vitest';
import { createDatabase } from '../../test/databases.js';
import { ADMIN_TOKEN, SERVICE_TOKEN, startTestApi, TestApi } from '../../test/test-api.js';
import { PASSWORD, signIn } from '../../test/users.js';
import { generateToken } from '../platform/identity/token.js';

const statusWith = async (api: TestApi, token: string) =>
  (await api.admin('GET', 'me', undefined, { token })).status;
const signInWith = async (api: TestApi, password: string) =>
  (await signIn(api, 'local', { username: 'admin', password })).status;

async function notStarted(environment = {}) {
  const api = Object.assign(new TestApi(environment), {
    databaseUrl: await createDatabase(inject('postgresUrl')),
  });
  onTestFinished(() => api.stop());
  return api;
}

describe('the first start', () => {
  it('generates credentials that work, and gives them out once', async () => {
    const api = await startTestApi({ BOOTSTRAP_ADMIN_TOKEN: '' });
    const { password, adminToken, reporterToken, consumerToken } = api.running.firstCredentials;
    await api.restart();
    expect(api.running.firstCredentials).toBeUndefined();

    await api.request('POST', '/api/v1/report', {
      token: reporterToken,
      body: { ip: '192.0.2.1', category: 'spam' },
    });
    expect((await api.request('GET', '/api/v1/blocklist', { token: consumerToken })).text).toBe(
      '192.0.2.1\n',
    );
    expect(await statusWith(api, adminToken)).toBe(200);
    expect(await signInWith(api, password)).toBe(200);
  });

  it('happens once when replicas start together, and repeats no setting', async () => {
    const api = await notStarted({ LOCAL_ADMIN_PASSWORD: PASSWORD });
    const replicas = await Promise.all([api.start(), api.replica()]);
    expect(replicas.flatMap(({ running }) => running.firstCredentials ?? [])).toEqual([
      { username: 'admin', reporterToken: expect.any(String), consumerToken: expect.any(String) },
    ]);
    expect((await api.admin('GET', 'tokens')).body.total).toBe(4);
  });

  it('is not used up by a busy port', async () => {
    const api = await notStarted({ API_PORT: new URL((await startTestApi()).url).port });
    await expect(api.start()).rejects.toThrow(/already in use.*API_PORT/);
    api.environment = {};
    expect((await api.start()).running.firstCredentials).toBeDefined();
  });
});

describe('a later start', () => {
  it('changes nothing until a setting changes, and then retires the old secret', async () => {
    const api = await startTestApi({ LOCAL_ADMIN_PASSWORD: PASSWORD });
    const audited = () => api.sql('SELECT id FROM audit_log');
    const before = await audited();
    await api.restart();
    expect(await audited()).toEqual(before);

    const token = generateToken('admin');
    api.environment = { BOOTSTRAP_ADMIN_TOKEN: token, LOCAL_ADMIN_PASSWORD: 'another password' };
    await api.restart();
    expect([await statusWith(api, ADMIN_TOKEN), await statusWith(api, token)]).toEqual([401, 200]);
    expect([await signInWith(api, PASSWORD), await signInWith(api, 'another password')]).toEqual([403, 200]);

    api.environment = { UI_SERVICE_TOKEN: generateToken('service') };
    await api.restart();
    expect(await statusWith(api, SERVICE_TOKEN)).toBe(401);
    // Going back to an earlier value doesn't bring it back to life.
    expect(await statusWith(api, ADMIN_TOKEN)).toBe(401);
    expect(api.logs.join('')).toContain('this token is revoked');
  });
});
