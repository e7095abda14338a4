import crypto, { scrypt } from 'node:crypto';
import { syncBuiltinESMExports } from 'node:module';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { HOUR, SERVICE_TOKEN, startTestApi, useTestApi } from '../../../test/test-api.js';
import { actingAs, createUser, keepOnly, PASSWORD, signIn } from '../../../test/users.js';

// The real scrypt, watched: comparing the work is steadier than comparing the time that it takes.
beforeAll(() => {
  const spy = vi.spyOn(crypto, 'scrypt');
  syncBuiltinESMExports();
  return () => {
    spy.mockRestore();
    syncBuiltinESMExports();
  };
});

const api = useTestApi();

const ISSUER = 'https://id.example.com';

const local = (username: string, password = PASSWORD, headers = {}) =>
  signIn(api, 'local', { username, password }, headers);
const oidc = (subject: string, claims = {}, target = api) =>
  signIn(target, 'oidc', { issuer: ISSUER, subject, username: subject, role: 'viewer', ...claims });
const sessionUser = ({ id }) => api.request('GET', `/api/v1/auth/users/${id}`, { token: SERVICE_TOKEN });
const me = (user: { id: number }, target = api) => target.admin('GET', 'me', undefined, actingAs(user));
const historyOf = async ({ id }) =>
  (await api.admin('GET', `audit?entity_type=user&entity_id=${id}`)).body.items;

describe('local sign-in', () => {
  it("answers with the user, and is recorded in the user's name", async () => {
    const user = await createUser(api);
    api.clock.advance(HOUR);
    const reply = await local(user.username, PASSWORD, { 'x-acting-user-address': '198.51.100.7' });
    expect(reply).toMatchObject({ status: 200, body: { ...user, last_sign_in_at: api.clock.in(0) } });
    expect((await historyOf(user))[0]).toMatchObject({
      action: 'user.signed_in',
      actor_kind: 'user',
      actor_id: user.id,
      actor_name: user.username,
      source_ip: '198.51.100.7',
    });
  });

  it('refuses all failures with the same answer, after the same work', async () => {
    const [user, disabled] = [await createUser(api), await createUser(api)];
    await api.admin('PATCH', `users/${disabled.id}`, { disabled: true });
    await oidc('no-password');
    const attempts = [
      [user.username, 'wrong'],
      [user.username, ''],
      ['nobody', PASSWORD],
      [disabled.username, PASSWORD],
      ['no-password', ''],
    ];

    const cost = vi.mocked(scrypt).mock.lastCall![3];
    for (const [username, password] of attempts) {
      vi.mocked(scrypt).mockClear();
      expect(await local(username, password)).toMatchObject({
        status: 403,
        text: '{"error":"invalid_credentials"}',
      });
      expect(vi.mocked(scrypt).mock.calls.map((call) => call[3])).toEqual([cost]);
    }
    expect((await sessionUser(user)).body.last_sign_in_at).toBeNull();
  });

  it('refuses a user who is disabled while the password is being verified', async () => {
    const user = await createUser(api);
    vi.mocked(scrypt).mockImplementationOnce(async (...call) => {
      await api.admin('PATCH', `users/${user.id}`, { disabled: true });
      scrypt(...call);
    });
    expect((await local(user.username)).body).toEqual({ error: 'invalid_credentials' });
  });

  it('checks one password at a time, and refuses at once past a share of the queue, or all of it', async () => {
    let release;
    vi.mocked(scrypt)
      .mockClear()
      .mockImplementationOnce((...call) => (release = () => scrypt(...call)));
    const guesses = [];
    /** The first reply of a burst: with the queue standing still, only a refusal can come. */
    const burst = (count: number, network: number) => {
      const sent = Array.from({ length: count }, (_, host) =>
        local(`name-${host}`, 'guess', { 'x-acting-user-address': `2001:db8:${network}::${host}` }),
      );
      guesses.push(...sent);
      return Promise.race(sent);
    };

    for (const network of [1, 2, 3]) {
      const { status, body, headers } = await burst(9, network);
      expect([status, headers.get('retry-after')]).toEqual([429, '3']);
      expect(body.message).toBe('The limit on password checks under way is 8 for each source address.');
    }
    expect((await burst(1, 4)).body.message).toBe('The limit on password checks under way is 24 in all.');
    expect(scrypt).toHaveBeenCalledOnce();
    const user = await createUser(api);

    // The queued guesses are wrong whatever the key, so they needn't cost their time.
    for (let queued = 0; queued < 23; queued++)
      vi.mocked(scrypt).mockImplementationOnce((...call) => call[4](null, Buffer.alloc(32)));
    release();
    expect((await Promise.all(guesses)).filter(({ status }) => status === 403)).toHaveLength(24);
    expect((await local(user.username)).status).toBe(200);
  });
});

describe('OIDC sign-in', () => {
  it('creates a user who can act at once', async () => {
    const profile = { role: 'operator', display_name: 'Night shift', email: 'noc@example.com' };
    const { status, body: user } = await oidc('newcomer', profile);
    expect(status).toBe(200);
    expect(user).toMatchObject({
      username: 'newcomer',
      source: 'oidc',
      last_sign_in_at: api.clock.in(0),
      ...profile,
    });
    expect((await me(user)).body.role).toBe('operator');
    expect(await historyOf(user)).toMatchObject([
      { action: 'user.signed_in', actor_kind: 'user', actor_id: user.id },
      { action: 'user.created', actor_kind: 'system', source_ip: '127.0.0.1' },
    ]);
  });

  it('follows the role and profile at the provider, and records only what changed', async () => {
    const { body: user } = await oidc('mover', {
      role: 'admin',
      display_name: 'Before',
      email: 'noc@example.com',
    });
    const claims = { username: 'renamed', role: 'viewer', display_name: 'After' };
    expect((await oidc('mover', claims)).body).toEqual({ ...user, role: 'viewer', display_name: 'After' });
    expect((await me(user)).body.role).toBe('viewer');

    await oidc('mover', claims);
    const updates = (await historyOf(user)).filter(({ action }) => action === 'user.updated');
    expect(updates).toMatchObject([{ before: { role: 'admin' }, after: { role: 'viewer' } }]);
  });

  it('never matches by name, by email or by subject alone', async () => {
    const lookalike = { username: 'shared', email: 'shared@example.com' };
    const owner = await createUser(api, { ...lookalike, role: 'admin' });
    const { body: first } = await oidc('same', lookalike);
    const { body: second } = await oidc('same', { ...lookalike, issuer: 'https://other.example.com' });

    expect(new Set([owner.id, first.id, second.id]).size).toBe(3);
    expect(first.username).toMatch(/^shared-[0-9a-f]{6}$/);
    expect((await oidc('same', lookalike)).body).toEqual(first);
    expect((await sessionUser(owner)).body).toEqual(owner);
  });

  it('picks the same suffix again, and another if that one is taken too', async () => {
    const { username } = await createUser(api);
    const signInAndDelete = async () => {
      const { body: user } = await oidc('returning', { username });
      await api.admin('DELETE', `users/${user.id}`);
      return user.username;
    };
    const suffixed = await signInAndDelete();
    expect(await signInAndDelete()).toBe(suffixed);

    await createUser(api, { username: suffixed });
    expect(await signInAndDelete()).toMatch(new RegExp(`^${username}-[0-9a-f]{6}$`));
  });

  it('creates one user from simultaneous first sign-ins', async () => {
    const [first, second] = await Promise.all([oidc('twice'), oidc('twice')]);
    expect(first.status).toBe(200);
    expect(second.body).toEqual(first.body);
  });

  it('creates nobody for a stranger with no role', async () => {
    expect((await oidc('stranger', { role: null })).status).toBe(403);
    expect(await api.sql("SELECT FROM users WHERE oidc_subject = 'stranger'")).toEqual([]);
  });

  it('shuts out a user who comes with no role, until an admin enables it again', async () => {
    const { body: user } = await oidc('leaver');
    expect((await oidc('leaver', { role: null })).status).toBe(403);
    expect((await me(user)).status).toBe(403);
    expect((await oidc('leaver')).status).toBe(403);

    await api.admin('PATCH', `users/${user.id}`, { disabled: false });
    expect((await oidc('leaver')).status).toBe(200);
  });

  it('refuses the last admin rather than demote or disable it', async () => {
    const alone = await startTestApi();
    const { body: admin } = await oidc('last', { role: 'admin' }, alone);
    await keepOnly(alone, admin);

    expect(await oidc('last', { role: 'viewer' }, alone)).toMatchObject({
      status: 409,
      body: { error: 'last_admin' },
    });
    expect((await oidc('last', { role: null }, alone)).status).toBe(403);
    expect((await me(admin, alone)).body.role).toBe('admin');
  });
});

describe('the user of a session', () => {
  it('is not found once disabled or deleted', async () => {
    const user = await createUser(api);
    expect((await sessionUser(user)).body).toEqual(user);
    await api.admin('PATCH', `users/${user.id}`, { disabled: true });
    expect((await sessionUser(user)).status).toBe(404);
    await api.admin('DELETE', `users/${user.id}`);
    expect((await sessionUser(user)).status).toBe(404);
  });
});
