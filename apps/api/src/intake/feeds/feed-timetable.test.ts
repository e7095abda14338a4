import type { ServerResponse } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { subscribe } from '../../../test/feeds.js';
import { HOUR, SECOND, useTestApi } from '../../../test/test-api.js';

const api = useTestApi();
const YEAR = 365 * 24 * HOUR;

const refusal =
  (status: number, retryAfter: () => string, body = '') =>
  (response: ServerResponse) =>
    response.writeHead(status, { 'retry-after': retryAfter() }).end(body);

/** `fetchesAfter` moves the clock, runs the job, and counts all requests so far. */
async function watch(content: Parameters<typeof subscribe>[1]) {
  const feed = await subscribe(api, content);
  onTestFinished(async () => void (await api.admin('DELETE', `feeds/${feed.id}`)));
  async function fetchesAfter(ms: number) {
    api.clock.time += ms;
    await api.admin('POST', 'jobs/trigger/refresh-feeds');
    return feed.requests.length;
  }
  return { ...feed, fetchesAfter };
}

it.each([
  ['seconds', refusal(429, () => '7200'), 2 * HOUR],
  ['a date', refusal(503, () => new Date(api.clock.now() + 2 * HOUR).toUTCString()), 2 * HOUR],
  ['a refusal with the status 200', refusal(200, () => '7200', '203.0.113.5 is over its quota'), 2 * HOUR],
  ['a year, for a day', refusal(429, () => '31536000'), 24 * HOUR],
  ['a second, for the usual ten minutes', refusal(429, () => '1'), 600 * SECOND],
])('honours a Retry-After of %s', async (_, reply, wait) => {
  const { refresh, serve, fetchesAfter } = await watch(reply);
  expect((await refresh()).retry_at).toBe(api.clock.in(wait));
  expect(await fetchesAfter(wait - SECOND)).toBe(1);
  serve('');
  expect(await fetchesAfter(SECOND)).toBe(2);
  // The wish of one reply doesn't outlive the next.
  expect(await fetchesAfter(600 * SECOND)).toBe(3);
});

it.each([
  ['a feed that works', '203.0.113.1'],
  ['a feed that was told to wait', refusal(429, () => '7200')],
])('fetches %s again once a clock that was a year ahead is right', async (_, content) => {
  const { fetchesAfter } = await watch(content);
  expect(await fetchesAfter(YEAR)).toBe(1);
  expect(await fetchesAfter(-YEAR)).toBe(2);
  // As on a replica whose clock is a little behind.
  expect(await fetchesAfter(-5 * SECOND)).toBe(2);
  expect(await fetchesAfter(3 * HOUR)).toBe(3);
});
