import { describe, expect, it } from 'vitest';
import { useTestApi } from '../../../test/test-api.js';
import { actingAs, createUser, keepOnly, PASSWORD, signIn } from '../../../test/users.js';

const api = useTestApi();

const change = ({ id }, patch: object) => api.admin('PATCH', `users/${id}`, patch);
const remove = ({ id }) => api.admin('DELETE', `users/${id}`);
const me = (options: object) => api.admin('GET', 'me', undefined, options);

describe('users', () => {
  it('are shown with no trace of their password', async () => {
    expect(await createUser(api, { username: 'on-call', role: 'operator' })).toEqual({
      id: expect.any(Number),
      username: 'on-call',
      display_name: '',
      email: null,
      role: 'operator',
      source: 'local',
      disabled: false,
      created_at: api.clock.in(0),
      session_epoch: 0,
      last_sign_in_at: null,
    });
  });

  it.each([7, 1025])('refuse a password of %i characters', async (length) => {
    const reply = await api.admin('POST', 'users', {
      username: 'refused',
      password: 'x'.repeat(length),
      role: 'viewer',
    });
    expect(Object.keys(reply.body.details)).toEqual(['password']);
  });

  it("can't share a username", async () => {
    const { username } = await createUser(api);
    const reply = await api.admin('POST', 'users', { username, password: PASSWORD, role: 'viewer' });
    expect(reply).toMatchObject({ status: 409, body: { error: 'already_exists', field: 'username' } });
  });

  it('keep the fields that a change leaves out', async () => {
    const user = await createUser(api, {
      role: 'operator',
      display_name: 'Night shift',
      email: 'noc@example.com',
    });
    expect((await change(user, { disabled: true })).body).toEqual({
      ...user,
      disabled: true,
      session_epoch: 1,
    });
    expect((await change(user, { email: null })).body).toEqual({
      ...user,
      disabled: true,
      session_epoch: 1,
      email: null,
    });
  });

  it('gain and lose access at once', async () => {
    const user = await createUser(api);
    const statusAfter = async (step: Promise<unknown>) => {
      await step;
      return (await api.admin('GET', 'tokens', undefined, actingAs(user))).status;
    };
    expect(await statusAfter(change(user, { role: 'admin' }))).toBe(200);
    expect(await statusAfter(change(user, { role: 'operator' }))).toBe(403);
    expect(await statusAfter(change(user, { role: 'admin', disabled: true }))).toBe(403);
    expect(await statusAfter(change(user, { disabled: false }))).toBe(200);
    expect(await statusAfter(remove(user))).toBe(403);
  });

  it('can be given a new password, of which the audit log keeps only the fact', async () => {
    const user = await createUser(api);
    const password = 'another long password';
    expect((await change(user, { password })).body).toEqual({ ...user, session_epoch: 1 });

    const [entry] = (await api.admin('GET', 'audit')).body.items;
    expect([entry.before, entry.after]).toEqual([
      user,
      { ...user, session_epoch: 1, password_changed: true },
    ]);
    expect((await signIn(api, 'local', { username: user.username, password: PASSWORD })).status).toBe(403);
    expect((await signIn(api, 'local', { username: user.username, password })).status).toBe(200);
  });

  it("can't be given a password if they come from an OIDC provider", async () => {
    const claims = { issuer: 'https://id.example.com', subject: '1', username: 'federated', role: 'viewer' };
    const reply = await change((await signIn(api, 'oidc', claims)).body, { password: PASSWORD });
    expect(reply).toMatchObject({
      status: 400,
      body: { details: { password: 'can only be set for a local user' } },
    });
  });
});

describe('me', () => {
  it('is the user for whom the service token acts', async () => {
    const user = await createUser(api);
    const reply = await me(actingAs(user, { 'x-acting-user-address': '198.51.100.7' }));
    expect(reply.body).toEqual({
      kind: 'user',
      id: user.id,
      name: user.username,
      role: 'viewer',
      source_ip: '198.51.100.7',
    });
  });

  it('is the admin token itself', async () => {
    const { id, token } = await api.create('tokens', { kind: 'admin', role: 'operator' });
    expect((await me({ token })).body).toEqual({
      kind: 'admin-token',
      id,
      name: expect.any(String),
      role: 'operator',
      source_ip: '127.0.0.1',
    });
  });
});

describe('the last enabled admin', () => {
  it("can't be deleted, disabled or demoted, but can otherwise be changed", async () => {
    const [last, dormant] = [
      await createUser(api, { role: 'admin' }),
      await createUser(api, { role: 'admin' }),
    ];
    await change(dormant, { disabled: true });
    await keepOnly(api, last, dormant);

    const refusal = { status: 409, body: { error: 'last_admin' } };
    expect(await remove(last)).toMatchObject(refusal);
    expect(await change(last, { disabled: true })).toMatchObject(refusal);
    expect(await change(last, { role: 'operator' })).toMatchObject(refusal);
    expect((await change(last, { role: 'admin', disabled: false, display_name: 'Root' })).status).toBe(200);
    expect((await remove(dormant)).status).toBe(204);
  });

  it('survives when two admins are removed at the same moment', async () => {
    const admins = [await createUser(api, { role: 'admin' }), await createUser(api, { role: 'admin' })];
    await keepOnly(api, ...admins);

    const replies = await Promise.all(admins.map(remove));
    expect(replies.map(({ status }) => status).sort()).toEqual([204, 409]);
    expect((await api.admin('GET', 'users')).body.items).toMatchObject([{ role: 'admin', disabled: false }]);
  });
});
