import { hash } from 'node:crypto';
import { connect } from 'node:net';
import { comparePrefixes, parsePrefix } from '@irdb/addresses';
import { seeded } from '@irdb/harness/arbitrary';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { holdLock } from '../../../test/faults.js';
import { allow, block, decide, forgetSubjectsBetweenTests, manyReports } from '../../../test/subjects.js';
import { DAY, HOUR, SECOND, useTestApi } from '../../../test/test-api.js';
import { ListHistory } from './list-history.js';
import { Watch } from './watch.js';

const api = useTestApi();
forgetSubjectsBetweenTests(api);

const [IP, OTHER] = ['203.0.113.42', '192.0.2.1'];
const textOf = (lines: string[]) => lines.map((line) => `${line}\n`).join('');
const etagOf = (lines: string[]) => `"${hash('sha256', textOf(lines))}"`;
const inOrder = (lines: string[]) =>
  lines.toSorted((a, b) => comparePrefixes(parsePrefix(a), parsePrefix(b)));

async function follower(policy?: string | object, on = api) {
  const consumer = await on.consumer(policy);
  const changes = (since: string, headers = {}) =>
    consumer.pull(`/changes?since=${encodeURIComponent(since)}`, headers);
  return { ...consumer, changes };
}

/** A consumer that has pulled a list of one address. */
async function holderOfOne(on = api) {
  const { report, batch } = await on.reporter();
  await report(IP);
  const consumer = await follower('moderate', on);
  return { ...consumer, report, batch, etag: (await consumer.pull()).headers.get('etag') };
}

describe('a delta pull', () => {
  it('turns every list that was handed out into the current one', async () => {
    const address = fc.oneof(
      fc.nat(11).map((host) => `198.51.100.${host}`),
      fc.nat(3).map((network) => `2001:db8:0:${network}::1`),
    );
    const cidr = fc.oneof(
      address,
      fc.constantFrom('198.51.100.0/29', '198.51.100.8/30', '198.51.100.0/24', '2001:db8::/62'),
    );
    const { report } = await api.reporter();
    const { changes, list, pull, policyId } = await follower({});
    const { id: category } = await api.create('categories', {
      slug: 'changing',
      weight: 1,
      half_life_seconds: 86_400,
    });
    const made: string[] = [];
    const enter = async (collection: string, body: object) => {
      const { status, body: entry } = await api.admin('POST', collection, { reason: 'Testing', ...body });
      if (status === 201) made.push(`${collection}/${entry.id}`);
    };
    const edit = async (path: string, body: object) =>
      expect((await api.admin('PATCH', path, body)).status).toBe(200);
    const step = fc.oneof(
      { weight: 5, arbitrary: address.map((ip) => () => report(ip, { category: 'changing' })) },
      address.map((ip) => () => decide(api, 'unban', ip)),
      cidr.map((each) => () => enter('blocks', { cidr: each, expires_at: api.clock.in(DAY) })),
      address.map((each) => () => enter('allowlist', { cidr: each, expires_at: api.clock.in(DAY) })),
      // Undoing the last entry brings an earlier list back.
      fc.constant(() => made.length > 0 && api.admin('DELETE', made.pop())),
      fc.constantFrom(HOUR, 13 * HOUR, 30 * DAY).map((ms) => () => api.clock.advance(ms)),
      fc.constantFrom(null, 2, 5).map((max_entries) => () => edit(`policies/${policyId}`, { max_entries })),
      fc
        .constantFrom(43_200, 172_800)
        .map((half_life_seconds) => () => edit(`categories/${category}`, { half_life_seconds })),
    );

    const held = [await list()];
    const seen = { empty: 0, returns: 0, networks: 0, ipv6: 0 };
    for (const [act, pick, isPulledWhole] of fc.sample(fc.tuple(step, fc.nat(), fc.boolean()), seeded(90))) {
      await act();
      if (isPulledWhole) await pull();
      const asked = [held.at(-1), held[pick % held.length]];
      const replies = await Promise.all(asked.map((lines) => changes(etagOf(lines))));
      const current = await list();

      for (const [at, { status, body }] of replies.entries()) {
        const old = asked[at];
        if (etagOf(old) === etagOf(current)) expect(status).toBe(304);
        else {
          expect(body).toEqual({
            etag: etagOf(current),
            added: current.filter((line) => !old.includes(line)),
            removed: old.filter((line) => !current.includes(line)),
          });
          expect(inOrder([...old.filter((line) => !body.removed.includes(line)), ...body.added])).toEqual(
            current,
          );
        }
      }
      if (etagOf(current) === etagOf(held.at(-1))) continue;
      seen.empty += Number(current.length === 0);
      seen.returns += Number(current.length > 0 && held.map(etagOf).includes(etagOf(current)));
      seen.networks += Number(current.some((line) => /^198.*\//.test(line)));
      seen.ipv6 += Number(current.some((line) => line.includes(':')));
      held.push(current);
    }
    expect(
      Object.entries(seen).filter(([, count]) => count === 0),
      'what the steps never led to',
    ).toEqual([]);
  });

  it('takes a weak or an unquoted tag, and counts as a pull', async () => {
    const { changes, report, etag } = await holderOfOne();
    const { id, changes: changesOfAnother } = await follower();
    await report(OTHER);
    for (const since of [etag, `W/${etag}`, etag.slice(1, -1)])
      expect((await changes(since)).body).toEqual({ etag: etagOf([OTHER, IP]), added: [OTHER], removed: [] });
    await changesOfAnother(etag);
    expect((await api.admin('GET', `consumers/${id}`)).body.last_pull_at).not.toBeNull();
  });

  it.each(['', '?since=', '?since=a&since=b'])('names the cause of a 400 for "%s"', async (search) => {
    const { status, body } = await (await follower()).pull(`/changes${search}`);
    expect([status, body.details.since]).toEqual([400, expect.stringContaining('ETag of the text list')]);
  });

  it("gets 410 for an unknown tag, another form's, and one that only another policy has had", async () => {
    const { id, changes, pull, report, etag } = await holderOfOne();
    const json = (await pull('?format=json')).headers.get('etag');
    for (const since of ['"unknown"', '*', json]) {
      for (const headers of [{}, { prefer: 'wait=30' }])
        expect(await changes(since, headers)).toMatchObject({ status: 410, body: { error: 'gone' } });
    }
    await report(OTHER);
    await pull();
    await api.admin('PATCH', `consumers/${id}`, {
      policy_id: (await api.consumer({ threshold: 9 })).policyId,
    });
    expect((await changes(etag)).status).toBe(410);
  });

  it('is gzipped if it is large, and refused if the list is shorter', async () => {
    const { changes, batch, etag } = await holderOfOne();
    await batch(manyReports(1000));
    const [gzipped, plain] = [await changes(etag), await changes(etag, { 'accept-encoding': 'identity' })];
    expect([gzipped, plain].map(({ headers }) => headers.get('content-encoding'))).toEqual(['gzip', null]);
    expect(gzipped.body).toEqual(plain.body);
    expect(plain.body.added).toHaveLength(1000);

    api.clock.advance(30 * DAY);
    expect((await changes(plain.body.etag)).body.message).toMatch(/^Too much has changed/);
    expect((await changes(etag)).body).toEqual({ etag: etagOf([]), added: [], removed: [IP] });
  });

  it('takes under 1 KB on the wire for one change', async () => {
    const { token, report, etag } = await holderOfOne();
    await report(OTHER);
    const { hostname, port, host } = new URL(api.url);
    const socket = connect(Number(port), hostname);
    socket.write(
      `GET /api/v1/blocklist/changes?since=${encodeURIComponent(etag)} HTTP/1.1\r\nHost: ${host}\r\n` +
        `Authorization: Bearer ${token}\r\nPrefer: wait=30\r\nAccept-Encoding: gzip\r\nConnection: close\r\n\r\n`,
    );
    const reply = (await socket.toArray()).join('');
    expect(reply).toContain(OTHER);
    expect(socket.bytesWritten + reply.length).toBeLessThan(1000);
  });

  it('gets 503 during a restart, and then goes on if the list is the same', async () => {
    const { changes, report, etag } = await holderOfOne();
    api.environment.API_PORT = new URL(api.url).port;
    await api.stop();
    const lock = await holdLock(api.databaseUrl, 'LOCK TABLE ip_scores');
    const started = api.start();
    await lock.waitedForBy(1);
    const early = await Promise.all([changes(etag), changes(etag, { prefer: 'wait=30' })]);
    await Promise.all([lock.release(), started]);
    expect(early.map(({ status }) => status)).toEqual([503, 503]);
    expect((await changes(etag)).status).toBe(304);
    await report(OTHER);
    expect((await changes(etag)).body.added).toEqual([OTHER]);
  });
});

describe('a delta pull that waits', () => {
  /** Returns once the pull has taken its place, which is its second seat at the watch. */
  async function wait({ changes, etag }) {
    const seats = vi.spyOn(Watch.prototype, 'next');
    try {
      const reply = changes(etag, { prefer: 'wait=30' });
      await vi.waitFor(() => expect(seats).toHaveBeenCalledTimes(2), { timeout: 10 * SECOND, interval: 5 });
      return { reply };
    } finally {
      seats.mockRestore();
    }
  }

  it('gets a report, with all the others that wait, and sits out what leaves the list as it is', async () => {
    const consumer = await holderOfOne();
    const waiting = [await wait(consumer), await wait(consumer)];
    await consumer.report(IP);
    await api.consumer();
    await consumer.report(OTHER);
    for (const { reply } of waiting) {
      expect((await reply).body).toEqual({ etag: etagOf([OTHER, IP]), added: [OTHER], removed: [] });
      expect((await reply).headers.get('preference-applied')).toBe('wait=30');
    }
  });

  it('gets 304 when its time is up', async () => {
    const { reply } = await wait(await holderOfOne());
    api.clock.advance(30 * SECOND);
    expect((await reply).status).toBe(304);
  });

  it('gets 401 when its token is revoked', async () => {
    const consumer = await holderOfOne();
    const { reply } = await wait(consumer);
    await api.admin('DELETE', `tokens/${consumer.tokenId}`);
    expect((await reply).status).toBe(401);
  });

  it('gets no change once its token has expired', async () => {
    const { id, etag } = await holderOfOne();
    const { token } = await api.create('tokens', {
      kind: 'consumer',
      consumer_id: id,
      expires_at: api.clock.in(SECOND),
    });
    const changes = (since, headers) =>
      api.request('GET', `/api/v1/blocklist/changes?since=${since}`, { token, headers });
    const { reply } = await wait({ changes, etag });
    api.clock.advance(SECOND);
    await block(api, OTHER);
    expect((await reply).status).toBe(401);
  });

  it('gets 410 when its consumer is moved to a policy that never had its list', async () => {
    const consumer = await holderOfOne();
    const { reply } = await wait(consumer);
    const { policyId } = await api.consumer({ threshold: 9 });
    await api.admin('PATCH', `consumers/${consumer.id}`, { policy_id: policyId });
    expect((await reply).status).toBe(410);
  });
});

it('lagOf says for how long a list has been out of date', async () => {
  const { policyId, changes, etag } = await holderOfOne();
  const calls = vi.spyOn(ListHistory.prototype, 'changesSince');
  await changes('"unknown"');
  const [history] = calls.mock.contexts;
  calls.mockRestore();
  const lagOf = (tag: string) => history.lagOf(policyId, tag);
  expect([await lagOf(etag), await lagOf('"unknown"')]).toEqual([0, Infinity]);

  const { id } = await allow(api, IP);
  expect(await lagOf(etag)).toBeGreaterThan(0);
  api.clock.advance(5 * SECOND);
  await block(api, OTHER);
  expect([await lagOf(etag), await lagOf(etagOf([OTHER]))]).toEqual([5 * SECOND, 0]);

  await decide(api, 'unban', OTHER);
  await api.admin('DELETE', `allowlist/${id}`);
  expect(await lagOf(etag)).toBe(0);
});
