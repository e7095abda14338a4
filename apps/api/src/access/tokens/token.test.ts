import { describe, expect, it } from 'vitest';
import { HOUR, useTestApi } from '../../../test/test-api.js';
import { hashToken } from '../../platform/identity/token.js';

const api = useTestApi();

const createAdminToken = (fields = {}) => api.create('tokens', { kind: 'admin', role: 'viewer', ...fields });
const statusWith = async (token: string) => (await api.admin('GET', 'me', undefined, { token })).status;
const listedIds = async (search: string) =>
  (await api.admin('GET', `tokens?page_size=200&${search}`)).body.items.map(({ id }) => id);

describe('a new token', () => {
  it('has the prefix of its kind, and works at once', async () => {
    const [reporter, consumer, admin] = [
      await api.reporter(),
      await api.consumer(),
      await createAdminToken(),
    ];
    expect(reporter.token).toMatch(/^irdb_rep_[A-Z2-7]{32}$/);
    expect(consumer.token).toMatch(/^irdb_con_[A-Z2-7]{32}$/);
    expect(admin.token).toMatch(/^irdb_adm_[A-Z2-7]{32}$/);
    expect((await reporter.report('203.0.113.1')).status).toBe(202);
    expect((await consumer.pull()).status).toBe(200);
    expect(await statusWith(admin.token)).toBe(200);
  });

  it('is shown once, and kept only as its hash', async () => {
    const reply = await api.admin('POST', 'tokens', {
      kind: 'admin',
      role: 'operator',
      description: 'Deploys',
    });
    const { token, ...shown } = reply.body;
    expect(reply.headers.get('cache-control')).toBe('no-store');
    expect(shown).toEqual({
      id: expect.any(Number),
      kind: 'admin',
      hint: token.slice(-4),
      description: 'Deploys',
      setting: null,
      role: 'operator',
      reporter_id: null,
      consumer_id: null,
      created_at: api.clock.in(0),
      expires_at: null,
      revoked_at: null,
    });
    expect((await api.admin('GET', `tokens/${shown.id}`)).body).toEqual(shown);

    const stored = JSON.stringify(await api.sql('SELECT * FROM tokens'));
    expect(stored).toContain(hashToken(token));
    expect(stored).not.toContain(token);

    const elsewhere = JSON.stringify([
      await api.sql('SELECT * FROM audit_log'),
      (await api.admin('GET', 'tokens')).body,
      api.logs,
    ]);
    expect(elsewhere).not.toContain(token);
    expect(elsewhere).not.toContain(hashToken(token));
  });

  it.each([
    [{}, { kind: 'must be one of reporter, consumer, admin' }],
    [[], { body: 'must be an object' }],
    [{ kind: 'service' }, { kind: expect.stringContaining('UI_SERVICE_TOKEN') }],
    [{ kind: 'admin' }, { role: 'is required' }],
    [
      { kind: 'admin', role: 'admin', consumer_id: 1 },
      { consumer_id: 'is not a field of this kind of token' },
    ],
    [{ kind: 'reporter', reporter_id: 1, role: 'admin' }, { role: 'is not a field of this kind of token' }],
    [{ kind: 'reporter', reporter_id: 9999 }, { reporter_id: 'is not the id of a reporter' }],
    [{ kind: 'consumer', consumer_id: 9999 }, { consumer_id: 'is not the id of a consumer' }],
    [
      { kind: 'admin', role: 'admin', expires_at: '2020-01-01T00:00:00Z' },
      { expires_at: 'must be in the future' },
    ],
  ])('is refused for %j', async (body, details) => {
    expect((await api.admin('POST', 'tokens', body)).body).toEqual({ error: 'validation_failed', details });
  });
});

describe('a token', () => {
  it('stops working the moment it expires, until it is renewed', async () => {
    const { id, token } = await createAdminToken({ expires_at: api.clock.in(HOUR) });
    api.clock.advance(HOUR - 1);
    expect(await statusWith(token)).toBe(200);
    api.clock.advance(1);
    expect(await statusWith(token)).toBe(401);

    expect((await api.admin('PATCH', `tokens/${id}`, { expires_at: api.clock.in(0) })).status).toBe(400);
    await api.admin('PATCH', `tokens/${id}`, { expires_at: null });
    expect(await statusWith(token)).toBe(200);
  });

  it("keeps its expiry through a new description, and can't be given another role", async () => {
    const { token, ...shown } = await createAdminToken({ expires_at: api.clock.in(HOUR) });
    const reply = await api.admin('PATCH', `tokens/${shown.id}`, { description: 'Monitoring' });
    expect(reply.body).toEqual({ ...shown, description: 'Monitoring' });
    expect((await api.admin('PATCH', `tokens/${shown.id}`, { role: 'admin' })).status).toBe(400);
  });

  it('is revoked at once and for good, but can still be looked up', async () => {
    const { id, token } = await createAdminToken();
    expect((await api.admin('DELETE', `tokens/${id}`)).status).toBe(204);
    expect(await statusWith(token)).toBe(401);
    expect((await api.admin('DELETE', `tokens/${id}`)).status).toBe(404);
    expect((await api.admin('PATCH', `tokens/${id}`, { expires_at: null })).status).toBe(404);

    expect((await api.admin('GET', `tokens/${id}`)).body.revoked_at).toBe(api.clock.in(0));
    expect(await listedIds('')).not.toContain(id);
    expect(await listedIds('include_revoked=true')).toContain(id);
  });

  it('is found by kind, reporter or consumer', async () => {
    const [reporter, consumer] = [await api.reporter(), await api.consumer()];
    expect(await listedIds(`reporter_id=${reporter.id}`)).toEqual([reporter.tokenId]);
    expect(await listedIds(`consumer_id=${consumer.id}`)).toEqual([consumer.tokenId]);
    expect((await api.admin('GET', 'tokens?kind=service')).body).toMatchObject({
      total: 1,
      items: [{ kind: 'service', setting: 'UI_SERVICE_TOKEN' }],
    });
  });
});
