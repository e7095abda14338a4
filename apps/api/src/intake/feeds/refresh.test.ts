import type { ServerResponse } from 'node:http';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { subscribe } from '../../../test/feeds.js';
import { HOUR, SECOND, startTestApi, useTestApi } from '../../../test/test-api.js';

const api = useTestApi();

/** A feed that has been refreshed once, and a consumer whose policy has chosen it. */
async function chosen(content: Parameters<typeof subscribe>[1] = '203.0.113.1\n') {
  const feed = await subscribe(api, content);
  const consumer = await api.consumer({ feed_ids: [feed.id] });
  return { ...feed, consumer, first: await feed.refresh() };
}

/** Starts a refresh, which the server answers only when it is told to. */
async function held(feed: Awaited<ReturnType<typeof subscribe>>) {
  const arrival = new Promise<ServerResponse>((resolve) => feed.serve(resolve));
  const reply = feed.refresh();
  const response = await arrival;
  return (body: string) => response.end(body) && reply;
}

const orphans = () =>
  api.sql('SELECT 1 FROM feed_chunks c WHERE NOT EXISTS (SELECT FROM feeds WHERE copy_id = c.copy_id)');

describe('a refresh', () => {
  it('lists the entries for the policies that chose the feed, and reports the rest', async () => {
    const { first, consumer } = await chosen(
      '# DROP\n2001:db8::/48\n198.51.100.0/24 ; SBL1\n198.51.100.7\n10.0.0.0/8\nbad\0line\n',
    );
    expect(first).toMatchObject({
      status: 'ok',
      entries: 2,
      skipped: [{ line: 5 }, { line: 6 }],
      skipped_total: 2,
      last_success_at: api.clock.in(0),
    });
    expect(await consumer.list()).toEqual(['198.51.100.0/24', '2001:db8::/48']);
    expect(await (await api.consumer()).list()).toEqual([]);
  });

  it('replaces a copy of several chunks whole', async () => {
    const many = Array.from({ length: 45_000 }, (_, at) => `198.18.${at >> 8}.${at & 255}`);
    const { consumer, serve, force } = await chosen(gzipSync(many.toReversed().join('\n')));
    expect((await consumer.list()).join()).toBe(many.join());
    serve('203.0.113.2');
    await force();
    expect(await consumer.list()).toEqual(['203.0.113.2']);
    expect(await orphans()).toEqual([]);
  });

  it('extends the allowlist of every policy, for as long as the feed is enabled', async () => {
    const { consumer } = await chosen('192.0.2.0/24');
    const ranges = JSON.stringify({ prefixes: [{ ip_prefix: '192.0.2.0/25' }], ipv6_prefixes: [] });
    const aws = await subscribe(api, ranges, { target: 'allowlist' });
    await aws.refresh();
    expect(await consumer.list()).toEqual(['192.0.2.128/25']);
    await aws.patch({ enabled: false });
    expect(await consumer.list()).toEqual(['192.0.2.0/24']);
  });

  it('asks whether the file has changed, until the URL does', async () => {
    const validators = { etag: '"v1"', 'last-modified': 'Tue, 28 Apr 2026 10:00:00 GMT' };
    const { consumer, requests, refresh, patch, url } = await chosen((response, { headers }) =>
      response.writeHead(headers['if-none-match'] ? 304 : 200, validators).end('203.0.113.1'),
    );
    api.clock.advance(HOUR);
    expect(await refresh()).toMatchObject({ status: 'ok', entries: 1, last_success_at: api.clock.in(0) });
    expect((await patch({ url: `${url}other` })).body.status).toBe('pending');
    expect(await consumer.list()).toEqual(['203.0.113.1']);
    await refresh();
    expect(requests.map(({ headers }) => [headers['if-none-match'], headers['if-modified-since']])).toEqual([
      [undefined, undefined],
      Object.values(validators),
      [undefined, undefined],
    ]);
  });

  it('touches no list if only comments and order have changed', async () => {
    const { serve, refresh } = await chosen('# Monday\n203.0.113.1\n203.0.113.9');
    const revision = () => api.sql('SELECT max(revision) FROM changes');
    const before = await revision();
    serve('# Tuesday\n203.0.113.9\n203.0.113.1');
    expect((await refresh()).status).toBe('ok');
    expect(await revision()).toEqual(before);
  });

  it.each([
    ['an error', (response: ServerResponse) => response.writeHead(500).end('203.0.113.2'), /answered 500/],
    [
      'a cut-off file',
      (response: ServerResponse) => response.write('203.0.113.2', () => response.destroy()),
      /closed/,
    ],
    ['an HTML page', '<!DOCTYPE html>\n<html><body>\n203.0.113.2\n</body></html>', /HTML/],
    ['only comments', '# Moved\n', /no usable entry/],
    ['an empty file', '', /no usable entry/],
    ['only private ranges', '10.0.0.0/8\n', /no usable entry\. Line 1/],
  ])('keeps the last good copy after %s, and recovers', async (_, content, cause) => {
    const { first, consumer, serve, refresh } = await chosen();
    api.clock.advance(HOUR);
    serve(content);
    expect(await refresh()).toEqual({
      ...first,
      status: 'failing',
      last_attempt_at: api.clock.in(0),
      last_error: expect.stringMatching(cause),
      retry_at: api.clock.in(600 * SECOND),
    });
    expect(await consumer.list()).toEqual(['203.0.113.1']);
    serve('203.0.113.1');
    expect(await refresh()).toMatchObject({ status: 'ok', last_error: null });
  });
});

describe('a slow refresh', () => {
  it.each(['older', 'newer'])('loses to a newer one, if the %s finishes first', async (first) => {
    const feed = await chosen();
    const older = await held(feed);
    api.clock.advance(SECOND);
    const newer = await held(feed);
    const finishers = [() => older('203.0.113.2'), () => newer('203.0.113.3')];
    for (const finish of first === 'older' ? finishers : finishers.toReversed()) await finish();
    expect(await feed.consumer.list()).toEqual(['203.0.113.3']);
    expect(await orphans()).toEqual([]);
  });

  it('is dropped if the URL has changed', async () => {
    const feed = await chosen();
    const finish = await held(feed);
    await feed.patch({ url: `${feed.url}other` });
    expect((await finish('203.0.113.2')).status).toBe('pending');
    expect(await feed.consumer.list()).toEqual(['203.0.113.1']);
  });

  it('leaves nothing behind if the feed was deleted', async () => {
    const feed = await subscribe(api, '');
    const finish = await held(feed);
    await api.admin('DELETE', `feeds/${feed.id}`);
    expect(await finish('203.0.113.2')).toEqual({ error: 'not_found' });
    expect(await orphans()).toEqual([]);
  });

  it("doesn't hold up a shutdown, or count as the feed's failure", async () => {
    const own = await startTestApi();
    const feed = await subscribe(own, '');
    const finish = await held(feed);
    await own.restart();
    expect(await finish('')).toMatchObject({ error: 'unavailable' });
    expect((await own.admin('GET', `feeds/${feed.id}`)).body.status).toBe('pending');
  });
});

it('the job refreshes the enabled feeds that are due, and failing ones sooner', async () => {
  const own = await startTestApi();
  const good = await subscribe(own, '203.0.113.1');
  const failing = await subscribe(own, '');
  const disabled = await subscribe(own, '203.0.113.1', { enabled: false });
  const runAfter = async (ms: number) => {
    own.clock.advance(ms);
    return (await own.admin('POST', 'jobs/trigger/refresh-feeds')).body.result;
  };
  expect(await runAfter(0)).toEqual({ refreshed: 1, unchanged: 0, failed: 1 });
  expect(await runAfter(599 * SECOND)).toEqual({ refreshed: 0, unchanged: 0, failed: 0 });
  expect(await runAfter(SECOND)).toEqual({ refreshed: 0, unchanged: 0, failed: 1 });
  expect(await runAfter(3000 * SECOND)).toEqual({ refreshed: 0, unchanged: 1, failed: 1 });
  expect([good, failing, disabled].map(({ requests }) => requests.length)).toEqual([2, 3, 0]);
});
