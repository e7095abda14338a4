import { once } from 'node:events';
import { get } from 'node:http';
import { describe, expect, it } from 'vitest';
import { holdLock } from '../../../test/faults.js';
import { allow, block, decide, forgetSubjectsBetweenTests, manyReports } from '../../../test/subjects.js';
import { DAY, HOUR, SECOND, startTestApi, useTestApi } from '../../../test/test-api.js';

const api = useTestApi();
forgetSubjectsBetweenTests(api);

const IP = '203.0.113.42';

async function listOfOne(on = api) {
  await (await on.reporter()).report(IP);
  const consumer = await on.consumer();
  return { ...consumer, etag: (await consumer.pull()).headers.get('etag')! };
}

describe('the ETag', () => {
  it('is changed by neither the clock nor a restart', async () => {
    const { pull } = await listOfOne();
    await (await api.reporter()).report(IP, { category: 'spam', count: 3 });
    const etags = () =>
      Promise.all(
        ['text', 'json', 'commented', 'mikrotik'].map(async (format) =>
          (await pull(`?format=${format}`)).headers.get('etag'),
        ),
      );
    const before = await etags();
    expect(new Set(before).size).toBe(4);
    api.clock.advance(HOUR);
    expect(await etags()).toEqual(before);
    await api.restart();
    expect(await etags()).toEqual(before);
  });

  it('matches when weak or listed, until the content changes', async () => {
    const { pull, etag } = await listOfOne();
    await (await api.reporter()).report(IP);
    for (const tag of [etag, `W/${etag}`, `"other", ${etag}`]) {
      const reply = await pull('', { 'if-none-match': tag });
      expect([reply.status, reply.text, reply.headers.get('etag')]).toEqual([304, '', etag]);
    }
    await block(api, '192.0.2.1');
    expect((await pull('', { 'if-none-match': etag })).status).toBe(200);
  });

  it('is the same for HEAD and with gzip', async () => {
    const { pull, token, etag } = await listOfOne();
    const identity = { 'accept-encoding': 'identity' };
    const head = await api.request('HEAD', '/api/v1/blocklist', { token, headers: identity });
    expect(Object.fromEntries(head.headers)).toMatchObject({ etag, 'content-length': `${IP.length + 1}` });
    expect((await pull('', identity)).headers.get('content-encoding')).toBeNull();

    const gzipped = await pull('', { 'accept-encoding': 'gzip' });
    expect(Object.fromEntries(gzipped.headers)).toMatchObject({
      etag,
      'content-encoding': 'gzip',
      vary: 'Accept-Encoding',
    });
    expect(gzipped.text).toBe(`${IP}\n`);
  });
});

describe('while reports stream in', () => {
  it('a long list may lag behind them for under a second, but never behind an allowance', async () => {
    const [{ report, batch }, { list }] = [await api.reporter(), await api.consumer()];
    const whileOneIsPending = async () => {
      const lock = await holdLock(api.databaseUrl);
      const pending = report('198.18.0.1');
      await lock.waitedForBy(1);
      return () => Promise.all([lock.release(), pending]);
    };
    await batch(manyReports(1000));
    expect(await list()).toHaveLength(1000);

    await allow(api, '198.18.0.0');
    let finish = await whileOneIsPending();
    expect(await list()).toHaveLength(999);
    await finish();

    await report(IP);
    finish = await whileOneIsPending();
    expect(await list()).not.toContain(IP);
    api.clock.advance(SECOND / 2);
    expect(await list()).toContain(IP);
    await finish();
  });
});

describe('a pull that waits', () => {
  /** Returns once the server has the pull: it has answered a request that was sent after it. */
  async function wait({ token, etag }: { token: string; etag: string }, on = api) {
    const headers = { authorization: `Bearer ${token}`, 'if-none-match': etag, prefer: 'wait=30' };
    const request = get(`${on.url}/api/v1/blocklist`, { headers, agent: false });
    const reply = once(request, 'response').then(async ([response]) => ({
      status: response.statusCode,
      applied: response.headers['preference-applied'],
      text: (await response.toArray()).join(''),
    }));
    await once(request, 'finish');
    await on.admin('GET', 'policies');
    return { reply };
  }

  it('is answered at once if the list has changed already', async () => {
    const { reply } = await wait({ ...(await listOfOne()), etag: '"old"' });
    expect(await reply).toMatchObject({ status: 200, text: `${IP}\n` });
  });

  it.each([
    ['a ban', () => decide(api, 'ban', '192.0.2.1')],
    ['a report', (report: (ip: string) => Promise<unknown>) => report('192.0.2.1')],
  ])('gets %s, and sits out what leaves the list as it is', async (_, change) => {
    const { report } = await api.reporter();
    const { reply } = await wait(await listOfOne());
    await report(IP);
    await change(report);
    expect(await reply).toEqual({ status: 200, applied: 'wait=30', text: `192.0.2.1\n${IP}\n` });
  });

  it('gets an expiry', async () => {
    const consumer = await listOfOne();
    api.clock.advance(DAY - SECOND);
    const { reply } = await wait(consumer);
    api.clock.advance(SECOND);
    expect(await reply).toEqual({ status: 200, applied: 'wait=30', text: '' });
  });

  it("gets the list of its consumer's new policy", async () => {
    const consumer = await listOfOne();
    const { reply } = await wait(consumer);
    const { policyId } = await api.consumer('cautious');
    await api.admin('PATCH', `consumers/${consumer.id}`, { policy_id: policyId });
    expect(await reply).toMatchObject({ status: 200, text: '' });
  });

  it('gets 304 when its time is up', async () => {
    const { reply } = await wait(await listOfOne());
    api.clock.advance(30 * SECOND);
    expect(await reply).toEqual({ status: 304, applied: 'wait=30', text: '' });
  });

  it('gets 401 when its token is revoked', async () => {
    const consumer = await listOfOne();
    const { reply } = await wait(consumer);
    await api.admin('DELETE', `tokens/${consumer.tokenId}`);
    expect(await reply).toMatchObject({ status: 401, text: '{"error":"unauthorized"}' });
  });

  it("gets 429 past its token's share of the places, or past all of them", async () => {
    const small = await startTestApi({ MAX_WAITING_PULLS: '2' });
    const [leaked, second, third] = [await listOfOne(small), await listOfOne(small), await listOfOne(small)];
    const refusal = async ({ pull, etag }) => {
      const { status, headers, body } = await pull('', { 'if-none-match': etag, prefer: 'wait=30' });
      return [status, headers.get('retry-after'), body.message];
    };
    const waiting = [await wait(leaked, small)];
    expect(await refusal(leaked)).toEqual([429, '5', 'The limit on waiting pulls is 1 for each token.']);
    waiting.push(await wait(second, small));
    expect(await refusal(third)).toEqual([429, '5', 'The limit on waiting pulls is 2 in all.']);
    // A client that lacks the list has nothing to wait for, and needs no place.
    expect((await third.pull('', { 'if-none-match': '"old"', prefer: 'wait=30' })).status).toBe(200);

    small.clock.advance(30 * SECOND);
    for (const { reply } of waiting) expect((await reply).status).toBe(304);
    const { reply } = await wait(leaked, small);
    small.clock.advance(30 * SECOND);
    expect(await reply).toMatchObject({ status: 304, applied: 'wait=30' });
  });

  it('gets 304 when the server shuts down', async () => {
    const replica = await api.replica();
    const { reply } = await wait(await listOfOne(replica), replica);
    await replica.stop();
    expect((await reply).status).toBe(304);
  });
});
