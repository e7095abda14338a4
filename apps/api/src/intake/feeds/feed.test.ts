import { describe, expect, it } from 'vitest';
import { subscribe } from '../../../test/feeds.js';
import { useTestApi } from '../../../test/test-api.js';

const api = useTestApi();

describe('feeds', () => {
  it('start out as none', async () => {
    expect((await api.admin('GET', 'feeds')).body.items).toEqual([]);
  });

  it('are created without being fetched', async () => {
    const { id, name, url, requests } = await subscribe(api, '203.0.113.1');
    expect((await api.admin('GET', `feeds/${id}`)).body).toEqual({
      id,
      name,
      url,
      description: '',
      target: 'blocklist',
      enabled: true,
      interval_seconds: 3600,
      status: 'pending',
      entries: 0,
      skipped: [],
      skipped_total: 0,
      last_attempt_at: null,
      last_success_at: null,
      last_error: null,
      held_back: false,
      retry_at: null,
      created_at: api.clock.in(0),
    });
    expect(requests).toEqual([]);
  });

  it('have a preset for AWS', async () => {
    expect(await api.create('feeds', { name: 'aws', preset: 'aws', enabled: false })).toMatchObject({
      url: 'https://ip-ranges.amazonaws.com/ip-ranges.json',
      target: 'allowlist',
      status: 'disabled',
    });
  });

  it.each([
    [{}, 'url'],
    [{ url: 'drop.txt' }, 'url'],
    [{ url: 'http://localhost/?key=***' }, 'url'],
    [{ url: 'http://localhost/', preset: 'aws' }, 'url'],
    [{ preset: 'aws', target: 'blocklist' }, 'target'],
    [{ url: 'http://localhost/', interval_seconds: 59 }, 'interval_seconds'],
  ])('refuse %j', async (fields, field) => {
    const { status, body } = await api.admin('POST', 'feeds', { name: 'bad', enabled: false, ...fields });
    expect([status, Object.keys(body.details)]).toEqual([400, [field]]);
  });

  it('keep their target', async () => {
    const { patch } = await subscribe(api, '');
    expect((await patch({ target: 'blocklist' })).status).toBe(200);
    expect((await patch({ target: 'allowlist' })).body.details).toEqual({
      target: "can't be changed; create another feed",
    });
  });

  it('can be deleted, copy and all, only once no policy chooses them', async () => {
    const { id, refresh } = await subscribe(api, '203.0.113.1');
    await refresh();
    const policy = await api.create('policies', { name: 'edge', threshold: 1, feed_ids: [id] });
    expect(await api.admin('DELETE', `feeds/${id}`)).toMatchObject({
      status: 409,
      body: { error: 'feed_in_use', policies: [{ id: policy.id, name: 'edge' }] },
    });
    await api.admin('PATCH', `policies/${policy.id}`, { feed_ids: [] });
    expect((await api.admin('DELETE', `feeds/${id}`)).status).toBe(204);
    expect(await api.sql('SELECT * FROM feed_chunks')).toEqual([]);
    expect((await api.admin('POST', `feeds/${id}/refresh`)).status).toBe(404);
  });

  it('send their secrets to the server, and show them nowhere', async () => {
    const { id, url, patch, refresh, requests } = await subscribe(api, (response) =>
      response.writeHead(403).end(),
    );
    const { host } = new URL(url);
    const { body: shown } = await patch({ url: `http://me:hunter2@${host}/list?key=hunter2` });
    expect(shown.url).toBe(`http://***@${host}/list?key=***`);
    expect((await patch({ url: shown.url })).status).toBe(200);
    expect((await patch({ url: shown.url.replace('list', 'other') })).body.details.url).toContain(
      'the whole URL',
    );

    const failing = await refresh();
    expect(requests).toMatchObject([
      { url: '/list?key=hunter2', headers: { authorization: `Basic ${btoa('me:hunter2')}` } },
    ]);
    const { body: audit } = await api.admin('GET', `audit?entity_type=feed&entity_id=${id}`);
    expect(audit.items[0]).toMatchObject({ action: 'feed.refreshed', after: { status: 'failing' } });
    expect(JSON.stringify([failing, audit, api.logs])).not.toContain('hunter2');
  });
});
