import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { subscribe } from '../../../test/feeds.js';
import { useTestApi } from '../../../test/test-api.js';

const api = useTestApi();

const GOOD = Array.from({ length: 1000 }, (_, at) => `198.18.${at >> 8}.${at & 255}`);
const EIGHTS = Array.from({ length: 223 }, (_, at) => `${at + 1}.0.0.0/8`).join('\n');

async function chosen(content: Parameters<typeof subscribe>[1] = GOOD.join('\n')) {
  const feed = await subscribe(api, content);
  const consumer = await api.consumer({ feed_ids: [feed.id] });
  return { ...feed, consumer, first: await feed.refresh() };
}

it.each([
  ['an error in JSON', '{"error":"rate limit exceeded","ip":"203.0.113.5"}', /error message/],
  ['an error in words', '203.0.113.5 has exceeded its quota', /error message/],
  ['one good line', `203.0.113.5\n${'203.0.113\n'.repeat(1999)}`, /1,999 of its 2,000 lines/],
  ['a file of /8s', EIGHTS, /covers 86% of all IPv4/],
])('holds back %s, as a first copy or a later one', async (_, bad, reason) => {
  const { first, consumer, serve, refresh } = await chosen(bad);
  const heldBack = { status: 'failing', held_back: true, last_error: expect.stringMatching(reason) };
  expect(first).toMatchObject({ ...heldBack, entries: 0, last_success_at: null });
  expect(await consumer.list()).toEqual([]);

  serve(GOOD.join('\n'));
  expect(await refresh()).toMatchObject({ status: 'ok', held_back: false, entries: 1000 });
  serve(bad);
  expect(await refresh()).toMatchObject({ ...heldBack, entries: 1000, skipped_total: 0 });
  expect(await consumer.list()).toEqual(GOOD);
});

it('keeps an allowlist whole', async () => {
  const { consumer } = await chosen('198.18.0.0/24\n192.0.2.1');
  const allowed = await subscribe(api, GOOD.join('\n'), { target: 'allowlist' });
  await allowed.refresh();
  allowed.serve('198.18.0.1');
  expect(await allowed.refresh()).toMatchObject({ status: 'failing', entries: 1000 });
  expect(await consumer.list()).toEqual(['192.0.2.1']);
  await api.admin('DELETE', `feeds/${allowed.id}`);
});

it('goes on failing while the source offers the same copy, even if it would answer 304', async () => {
  const { serve, refresh } = await chosen((response) =>
    response.writeHead(200, { etag: '"1"' }).end(GOOD.join('\n')),
  );
  serve((response) => response.writeHead(200, { etag: '"2"' }).end('203.0.113.5'));
  await refresh();
  serve((response, { headers }) =>
    response.writeHead(headers['if-none-match'] ? 304 : 200).end('203.0.113.5'),
  );
  expect(await refresh()).toMatchObject({ status: 'failing', held_back: true, entries: 1000 });
  serve((response) => response.writeHead(304).end());
  expect(await refresh()).toMatchObject({ status: 'failing', held_back: false });
  serve(GOOD.join('\n'));
  expect(await refresh()).toMatchObject({ status: 'ok', retry_at: null });
});

it('holds back a damaged file whose few entries are those in force', async () => {
  const { serve, refresh } = await chosen('203.0.113.5');
  serve(`203.0.113.5\n${'203.0.113\n'.repeat(50)}`);
  expect(await refresh()).toMatchObject({ status: 'failing', held_back: true });
});

it('lets an admin accept a copy, on the record, and judges the next against it', async () => {
  const { id, consumer, serve, refresh, force } = await chosen();
  serve('203.0.113.5');
  expect((await refresh()).last_error).toBe(
    'The new copy is held back. Its IPv4 entries would shrink from 1,000 to 1.',
  );
  expect((await api.admin('POST', `feeds/${id}/refresh?force=yes`)).status).toBe(400);
  expect((await api.admin('POST', `feeds/${id}/refresh?force=false`)).body.held_back).toBe(true);

  expect(await force()).toMatchObject({ status: 'ok', held_back: false, entries: 1, last_error: null });
  expect(await consumer.list()).toEqual(['203.0.113.5']);
  expect((await api.admin('GET', 'audit?action=feed.refreshed')).body.items[0]).toMatchObject({
    before: { held_back: true, entries: 1000 },
    after: { forced: true, overruled: 'Its IPv4 entries would shrink from 1,000 to 1.', entries: 1 },
  });

  serve('203.0.113.6');
  expect((await refresh()).status).toBe('ok');
  serve('# Nothing\n');
  expect(await force()).toMatchObject({ status: 'failing', held_back: false, entries: 1 });
});

it('measures the copies of an older release as a refresh would', async () => {
  const { id } = await chosen(`${GOOD.join('\n')}\n11.0.0.0/12\n2001:db8::/32\n2001:db9::/48\n203.0.113\n`);
  const profile = () => api.sql(`SELECT copy_profile FROM feeds WHERE id = ${id}`);
  const measured = await profile();
  await api.sql('UPDATE feeds SET copy_profile = NULL');
  const folder = new URL('../../../../../prisma/migrations/', import.meta.url);
  const migrations = readdirSync(folder)
    .filter((name) => /^\d/.test(name))
    .map((name) => readFileSync(new URL(`${name}/migration.sql`, folder), 'utf8'));
  await api.sql(/WITH "chunks"[^;]*/.exec(migrations.join())![0]);
  expect(await profile()).toEqual(measured);
});
