import { freePort } from '@irdb/harness/free-port';
import { describe, expect, it, vi } from 'vitest';
import { Bouncer } from '../../../test/bouncer.js';
import { holdLock, proxyTo } from '../../../test/faults.js';
import { allow, block, decide, forgetSubjectsBetweenTests, manyReports } from '../../../test/subjects.js';
import { DAY, HOUR, TestApi, useTestApi } from '../../../test/test-api.js';
import { advanceCursor, readCursor, rewindCursor } from './cursor-sql.js';
import { Journals } from './journals.js';

const api = useTestApi({ TRUSTED_PROXIES: '127.0.0.1' });
forgetSubjectsBetweenTests(api);

const NOTHING = { added: [], deleted: [] };
const [A, B, C] = ['192.0.2.1', '192.0.2.2', '192.0.2.3'];

/** A bouncer that holds A, under a policy of its own. */
async function started(keepAlive = true) {
  const consumer = await api.consumer({});
  const { report, batch } = await api.reporter();
  await report(A);
  const bouncer = new Bouncer(consumer.token, {}, keepAlive);
  expect(await bouncer.start(api)).toEqual({ added: [A], deleted: [] });
  await bouncer.poll(api);
  return { consumer, report, batch, bouncer };
}

async function stored(table: string, column: string, id: number) {
  return (await api.sql(`SELECT FROM ${table} WHERE ${column} = $1`, [id])).length;
}

/** Moves the clock by each of these steps, and waits for the round of pruning that follows it. */
async function pruneAfter(...steps: number[]) {
  const prune = vi.spyOn(Journals.prototype, 'prune');
  for (const ms of steps) {
    const now = api.clock.advance(ms);
    await expect.poll(() => prune.mock.lastCall, { timeout: 5000 }).toEqual([now]);
    await prune.mock.results.at(-1).value;
  }
  prune.mockRestore();
}

describe('a bouncer', () => {
  it.each([true, false])('gets each change twice, and no more (keep-alive: %s)', async (keepAlive) => {
    const { bouncer, report } = await started(keepAlive);
    expect(await bouncer.ask(api)).toEqual(NOTHING);
    await report(B);
    expect(await bouncer.ask(api)).toEqual({ added: [B], deleted: [] });
    await decide(api, 'unban', A);
    expect(await bouncer.ask(api)).toEqual({ added: [B], deleted: [A] });
    expect(await bouncer.ask(api)).toEqual({ added: [], deleted: [A] });
    bouncer.headers = { 'user-agent': 'bouncer/v2' };
    expect(await bouncer.ask(api)).toEqual(NOTHING);
  });

  it("is not taken for two when it restarts behind a proxy's open connection", async () => {
    const { consumer, report } = await started();
    const [first, second] = [0, 1].map(
      () => new Bouncer(consumer.token, { 'x-forwarded-for': '203.0.113.9' }),
    );
    await first.start(api);
    await second.start(api);
    await report(B);
    await first.ask(api);
    expect(await first.ask(api)).toEqual({ added: [B], deleted: [] });
    expect(await second.ask(api)).toEqual(NOTHING);
  });

  it('gets a long list whole, and many changes at once', async () => {
    const { bouncer, batch } = await started();
    for (const first of [0, 1000]) await batch(manyReports(1000, { first }));
    expect((await bouncer.poll(api)).added).toHaveLength(2000);
    expect((await bouncer.start(api)).added).toHaveLength(2001);
  });

  it('drops the bans of a policy that it was moved off, and that is gone', async () => {
    const { consumer, bouncer } = await started();
    const { policyId } = await api.consumer({ threshold: 5 });
    await api.admin('PATCH', `consumers/${consumer.id}`, { policy_id: policyId });
    expect((await api.admin('DELETE', `policies/${consumer.policyId}`)).status).toBe(204);
    await api.restart();
    await bouncer.ask(api);
    expect(await bouncer.poll(api)).toEqual({ added: [], deleted: [A] });
    expect(await bouncer.ask(api)).toEqual(NOTHING);
  });

  it('is brought level after longer than the journal keeps, and forgotten once idle', async () => {
    const { consumer, report, bouncer } = await started();
    const other = new Bouncer(consumer.token, { 'user-agent': 'other' });
    await decide(api, 'unban', A);
    await block(api, B);
    await other.start(api);
    await other.poll(api);
    await pruneAfter(9 * DAY, HOUR);
    expect(await stored('bouncer_changes', 'policy_id', consumer.policyId)).toBe(1);
    await report(C);
    expect(await bouncer.ask(api)).toEqual({ added: [B, C], deleted: [A] });
    expect(await other.ask(api)).toEqual({ added: [C], deleted: [] });

    api.clock.advance(21 * DAY);
    expect(await other.ask(api)).toEqual({ added: [B], deleted: [C] });
    await pruneAfter(91 * DAY, HOUR);
    expect(await stored('bouncer_journals', 'policy_id', consumer.policyId)).toBe(0);
    expect(await stored('bouncer_cursors', 'token_id', consumer.tokenId)).toBe(0);
  });
});

describe.each([
  ['the same process', async () => api],
  ['a process that has restarted', () => api.restart().then(() => api)],
  ['another replica', () => api.replica()],
])('a lost reply is made good by %s', (_, next) => {
  it('if it had a deletion and an addition', async () => {
    const { report, bouncer } = await started(false);
    await allow(api, A);
    await report(B);
    expect(await bouncer.ask(api)).toEqual({ added: [B], deleted: [A] });
    expect(await bouncer.poll(await next())).toEqual({ added: [B], deleted: [A] });
  });

  it('if it was the whole list', async () => {
    const { bouncer } = await started(false);
    bouncer.forget();
    await bouncer.ask(api, '?startup=true');
    const server = await next();
    expect(await bouncer.poll(server)).toEqual({ added: [A], deleted: [] });
    expect(await bouncer.ask(server)).toEqual(NOTHING);
  });
});

it("makes good a lost startup reply on a proxy's older connection", async () => {
  const { consumer, bouncer } = await started();
  bouncer.forget();
  await new Bouncer(consumer.token).ask(api, '?startup=true');
  expect(await bouncer.poll(api)).toEqual({ added: [A], deleted: [] });
});

it('stores no step forward that another replica has overtaken with a step back', async () => {
  const { consumer } = await started();
  const connection = { query: async (text, values) => ({ rows: await api.sql(text, values) }) };
  const bouncer = { tokenId: consumer.tokenId, name: '127.0.0.1 bouncer' };
  await api.restart();
  const late = await readCursor(connection, bouncer);
  await rewindCursor(connection, bouncer, { ...late, sequence: 0, sent: 0, policyIds: [0] });
  const rewound = await readCursor(connection, bouncer);
  await advanceCursor(connection, bouncer, late);
  expect(await readCursor(connection, bouncer)).toEqual(rewound);
  await advanceCursor(connection, bouncer, { ...late, rewinds: rewound.rewinds });
  expect((await readCursor(connection, bouncer)).sequence).toBe(late.sequence);
});

describe('a cursor from before replies were repeated', () => {
  it('goes on where it stood, and then lifts the bans whose deletion was lost', async () => {
    const { consumer, report, bouncer } = await started(false);
    await allow(api, A);
    await bouncer.ask(api);
    await api.stop();
    await api.sql('UPDATE bouncer_cursors SET sequence = sent, sent = NULL WHERE token_id = $1', [
      consumer.tokenId,
    ]);
    await api.start();
    await report(B);
    expect(await bouncer.poll(api)).toEqual({ added: [B], deleted: [] });
    expect(await bouncer.poll(api)).toEqual({ added: [], deleted: [A] });
  });
});

describe('a clock that was a year ahead', () => {
  const YEAR = 365 * DAY;

  it('gives back the bans that it ended, with no write to prompt that', async () => {
    const { bouncer } = await started();
    api.clock.advance(YEAR);
    expect(await bouncer.poll(api)).toEqual({ added: [], deleted: [A] });
    api.clock.advance(-YEAR);
    expect(await bouncer.poll(api)).toEqual({ added: [A], deleted: [] });
  });

  it('loses no deletion of a bouncer that did not poll meanwhile', async () => {
    const { bouncer } = await started();
    await allow(api, A);
    // The last round may have been during the jump of the test before, so one at a sound time comes first.
    await pruneAfter(2 * HOUR, YEAR, -YEAR);
    expect(await bouncer.poll(api)).toEqual({ added: [], deleted: [A] });
  });

  it('delays neither the whole list for ipset nor pruning', async () => {
    const { consumer, bouncer } = await started();
    const idle = new Bouncer(consumer.token, { 'user-agent': 'idle' });
    await block(api, B);
    api.clock.advance(YEAR);
    for (const each of [bouncer, bouncer, idle]) await each.poll(api);
    api.clock.advance(-YEAR);
    for (let polls = 0; polls < 3; polls++) await bouncer.poll(api);
    await pruneAfter(21 * DAY, HOUR);
    expect(await stored('bouncer_changes', 'policy_id', consumer.policyId)).toBeLessThanOrEqual(2);
    expect((await bouncer.ask(api)).added).toEqual([B]);
    await pruneAfter(91 * DAY, HOUR);
    expect(await stored('bouncer_cursors', 'token_id', consumer.tokenId)).toBe(0);
  });
});

describe('two bouncers on one key', () => {
  it.each([
    ['from two addresses', { 'x-forwarded-for': '203.0.113.9' }],
    ['of two kinds', { 'user-agent': 'other/v1' }],
    ['that look the same', {}],
  ])('each get every change: %s', async (_, headers) => {
    const { consumer, report, bouncer } = await started();
    const both = [bouncer, new Bouncer(consumer.token, headers)];
    await both[1].start(api);
    await report(B);
    for (let polls = 0; polls < 3; polls++) await both[1].poll(api);
    await both[0].poll(api);
    expect(both.map(({ held }) => held)).toEqual([
      [A, B],
      [A, B],
    ]);
    for (const each of [...both, ...both]) await each.poll(api);
    for (const each of both) expect(await each.ask(api)).toEqual(NOTHING);
    for (const each of both) each.hangUp();
    await decide(api, 'unban', A);
    for (const each of both) await each.poll(api);
    expect(both.map(({ held }) => held)).toEqual([[B], [B]]);
  });

  it('are among a bounded number', async () => {
    const { consumer } = await started();
    await api.sql(
      `INSERT INTO bouncer_cursors SELECT $1, n::text, '{}', 0, 0, $2, $2, $2 FROM generate_series(1, 300) n`,
      [consumer.tokenId, api.clock.in(-HOUR)],
    );
    await new Bouncer(consumer.token, { 'user-agent': 'other' }).start(api);
    expect(await api.sql('SELECT FROM bouncer_cursors WHERE token_id = $1', [consumer.tokenId])).toHaveLength(
      256,
    );
  });
});

describe('a poll', () => {
  it('is answered while the database is slow, and what it told is made good later', async () => {
    const { report, bouncer } = await started();
    const lock = await holdLock(api.databaseUrl, 'LOCK bouncer_changes, bouncer_cursors');
    await report(B);
    expect(await bouncer.poll(api)).toEqual({ added: [B], deleted: [] });
    await decide(api, 'unban', B);
    await lock.release();
    await bouncer.poll(api);
    expect(bouncer.held).toEqual([A]);
  });

  it('is answered by a replica that has lost the database, which then undoes nothing', async () => {
    const { consumer, report, bouncer } = await started();
    const proxy = await proxyTo(api.databaseUrl);
    const replica = await api.replica(proxy.url);
    await report(B, { count: 100 });
    await bouncer.poll(api);
    await bouncer.poll(replica);
    const check = () => replica.request('GET', `/api/v1/blocklist/check/${B}`, { token: consumer.token });
    await expect.poll(async () => (await check()).body.listed).toBe(true);
    proxy.cut();
    api.clock.advance(2 * DAY);
    expect((await bouncer.poll(replica)).deleted).toEqual([A]);
    await decide(api, 'unban', B);
    await report(C);
    await bouncer.poll(api);
    await bouncer.start(replica);
    proxy.mend();
    await expect.poll(() => bouncer.poll(replica).then(() => bouncer.held)).toEqual([C]);
    await expect.poll(() => bouncer.ask(api)).toEqual(NOTHING);
    await bouncer.poll(api);
    expect(bouncer.held).toEqual([C]);
  });

  it('waits for an index that is loading', async ({ onTestFinished }) => {
    const { consumer } = await started();
    const port = await freePort();
    const lock = await holdLock(api.databaseUrl, 'LOCK feeds');
    const late = Object.assign(new TestApi({ API_PORT: String(port) }), {
      clock: api.clock,
      databaseUrl: api.databaseUrl,
    });
    const starting = late.start();
    onTestFinished(() => late.stop());
    await lock.waitedForBy(1);
    const url = `http://127.0.0.1:${port}`;
    const poll = new Bouncer(consumer.token).start({ url });
    expect((await fetch(`${url}/readyz`)).status).toBe(503);
    await lock.release();
    expect((await poll).added).toEqual([A]);
    await starting;
  });
});
