import { describe, expect, it } from 'vitest';
import { HOUR, useTestApi } from '../../../test/test-api.js';
import { actingAs, createUser } from '../../../test/users.js';

const api = useTestApi();

const entries = async (search: string, options = {}) =>
  (await api.admin('GET', `audit?${search}`, undefined, options)).body.items;

describe('the audit log', () => {
  it('names the admin token that made a change', async () => {
    const { id, token } = await api.create('tokens', { kind: 'admin', role: 'admin' });
    const { body: reporter } = await api.admin('POST', 'reporters', { name: 'by-token' }, { token });
    expect(await entries(`actor_kind=admin-token&actor_id=${id}`)).toEqual([
      {
        id: expect.any(Number),
        at: api.clock.in(0),
        actor_kind: 'admin-token',
        actor_id: id,
        actor_name: expect.any(String),
        source_ip: '127.0.0.1',
        action: 'reporter.created',
        entity_type: 'reporter',
        entity_id: String(reporter.id),
        before: null,
        after: reporter,
      },
    ]);
  });

  it('names the user for whom the service token acted, also after that user is gone', async () => {
    const user = await createUser(api, { role: 'operator' });
    const options = actingAs(user, { 'x-acting-user-address': '2001:db8::7' });
    await api.admin('POST', 'blocks', { cidr: '203.0.113.1', reason: 'Testing' }, options);
    await api.admin('DELETE', `users/${user.id}`);
    expect(await entries(`actor_kind=user&actor_id=${user.id}`)).toMatchObject([
      {
        action: 'block.created',
        actor_kind: 'user',
        actor_id: user.id,
        actor_name: user.username,
        source_ip: '2001:db8::7',
      },
    ]);
  });

  it('is newest first, and filtered by action and by time, both ends included', async () => {
    const times: string[] = [];
    for (const slug of ['first', 'second', 'third']) {
      api.clock.advance(HOUR);
      times.push((await api.create('categories', { slug, weight: 1, half_life_seconds: 60 })).created_at);
    }
    const slugs = async (search: string) => (await entries(search)).map(({ after }) => after.slug);
    expect(await slugs('action=category.created')).toEqual(['third', 'second', 'first']);
    expect(await slugs(`from=${times[1]}`)).toEqual(['third', 'second']);
    expect(await slugs(`from=${times[0]}&to=${times[1]}`)).toEqual(['second', 'first']);
  });

  it('shows a viewer that tokens and users changed, but not what they hold', async () => {
    const viewer = await createUser(api, { email: 'noc@example.com' });
    await api.admin('PATCH', `users/${viewer.id}`, { display_name: 'Night shift' });
    const { id } = await api.reporter();
    expect(await entries('page_size=3', actingAs(viewer))).toMatchObject([
      { action: 'token.created', after: null },
      { action: 'reporter.created', after: { id } },
      { action: 'user.updated', before: null, after: null },
    ]);
  });
});
