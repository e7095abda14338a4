import { describe, expect, it, onTestFinished } from 'vitest';
import { holdLock } from '../../../test/faults.js';
import { metric } from '../../../test/metrics.js';
import { forgetSubjectsBetweenTests, manyReports } from '../../../test/subjects.js';
import { useTestApi } from '../../../test/test-api.js';

const api = useTestApi();
forgetSubjectsBetweenTests(api);

const IP = '203.0.113.42';
const pending = () => metric(api, 'irdb_ingest_pending');

/** Keeps one report waiting for the write lock until all of the others have queued up behind it. */
async function inOneGroup<T>(send: () => Promise<T>[]) {
  const { report } = await api.reporter();
  const lock = await holdLock(api.databaseUrl);
  const first = report('192.0.2.1');
  await lock.waitedForBy(1);
  const replies = send();
  await expect.poll(pending).toBe(1 + replies.length);
  await lock.release();
  await first;
  return Promise.all(replies);
}

it('counts 50 simultaneous reports as 50, in one commit', async () => {
  const [{ report }, { check }] = [await api.reporter(), await api.consumer()];
  const before = await metric(api, 'irdb_report_commits_total');
  const replies = await inOneGroup(() => Array.from({ length: 50 }, () => report(IP)));
  expect(new Set(replies.map(({ body }) => body.report_id)).size).toBe(50);
  expect((await check(IP)).score).toBe(50);
  expect(await metric(api, 'irdb_report_commits_total')).toBe(before + 2);
});

it('loses no update between two replicas', async () => {
  const { token } = await api.reporter();
  const replicas = [api, await api.replica()];
  const request = { token, body: { ip: IP, category: 'spam' } };
  const replies = await Promise.all(
    Array.from({ length: 50 }, (_, at) => replicas[at % 2].request('POST', '/api/v1/report', request)),
  );
  expect(new Set(replies.map(({ body }) => body.report_id)).size).toBe(50);
  expect(await api.sql('SELECT value FROM ip_scores')).toEqual([{ value: 50 }]);
  for (const replica of replicas) {
    await expect.poll(async () => (await replica.admin('GET', `ips/${IP}`)).body.score).toBe(50);
  }
});

it('lets a bad request fail alone in its group', async () => {
  const [{ report }, { check }] = [await api.reporter(), await api.consumer()];
  const key = { 'idempotency-key': 'taken' };
  await report('192.0.2.2', {}, key);
  const replies = await inOneGroup(() => [
    report(IP),
    report(IP, { category: 'x' }),
    report(IP, {}, key),
    report(IP),
  ]);
  expect(replies.map(({ status }) => status)).toEqual([202, 400, 409, 202]);
  expect((await check(IP)).score).toBe(2);
});

it.each([
  ['as it is written', 'TRIGGER refuse BEFORE INSERT ON reports'],
  ['at the commit', 'CONSTRAINT TRIGGER refuse AFTER INSERT ON reports INITIALLY DEFERRED'],
])('lets a request fail alone that the database refuses %s', async (_, trigger) => {
  await api.sql(`
    CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE check_violation; END';
    CREATE ${trigger} FOR EACH ROW WHEN (NEW.count = 13) EXECUTE FUNCTION refuse()`);
  onTestFinished(async () => void (await api.sql('DROP FUNCTION refuse CASCADE')));
  const [{ token }, { check }] = [await api.reporter(), await api.consumer()];
  // Not through `api.request`, which takes any 500 for a fault.
  const report = async (count: number) => {
    const response = await fetch(`${api.url}/api/v1/report`, {
      method: 'POST',
      headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
      body: JSON.stringify({ ip: IP, category: 'spam', count }),
    });
    return (await response.json()).error ?? response.status;
  };
  const replies = await inOneGroup(() => [1, 1, 13, 1, 1, 1, 1].map(report));
  expect(replies).toEqual([202, 202, 'internal_error', 202, 202, 202, 202]);
  expect((await check(IP)).score).toBe(6);
  expect(await pending()).toBe(0);
});

it('refuses what the queue has no room for, and takes it later', async () => {
  const { batch } = await api.reporter();
  // With its metadata, each of these reports counts as 16.
  const heavy = manyReports(1000, { metadata: { padding: 'x'.repeat(3900) } });
  const lock = await holdLock(api.databaseUrl);
  const queued = Array.from({ length: 6 }, () => batch(heavy));
  await expect.poll(pending).toBe(96_000);

  const refused = await batch(heavy);
  expect(refused).toMatchObject({ status: 503, body: { message: expect.stringContaining('queue is full') } });
  expect(refused.headers.get('retry-after')).toBe('1');

  await lock.release();
  expect((await Promise.all(queued)).map(({ status }) => status)).toEqual(Array(6).fill(202));
  expect((await batch(heavy)).status).toBe(202);
});

it('commits and answers the reports that have arrived when it shuts down', async () => {
  const replica = await api.replica();
  const { url } = replica;
  const { report } = await replica.reporter();
  const lock = await holdLock(api.databaseUrl);
  const reply = report(IP);
  await lock.waitedForBy(1);
  const stopped = replica.stop();
  await expect
    .poll(() =>
      fetch(`${url}/healthz`).then(
        () => 'open',
        () => 'closed',
      ),
    )
    .toBe('closed');
  await lock.release();
  expect((await reply).status).toBe(202);
  await stopped;
});

describe('a process that has been the only one to write', () => {
  /** From the third report on, groups are worked out without a read. */
  async function alone(fields = {}) {
    const reporter = await api.reporter(fields);
    for (let sent = 0; sent < 3; sent++) await reporter.report(IP);
    return reporter;
  }
  const stored = async () => (await api.sql('SELECT sum(value) AS total FROM ip_scores'))[0].total;

  it('takes the scores from its index', async () => {
    const { report } = await alone();
    // A read would start from this.
    await api.sql('UPDATE ip_scores SET value = 100');
    await report(IP);
    expect(await stored()).toBe(4);
  });

  it("counts another replica's report that it hasn't seen yet", async () => {
    const { token } = await api.reporter();
    const replica = await api.replica();
    const { report } = await alone();
    const lock = await holdLock(api.databaseUrl);
    const theirs = replica.request('POST', '/api/v1/report', {
      token,
      body: { ip: IP, category: 'brute_force' },
    });
    await lock.waitedForBy(1);
    const ours = report(IP);
    await lock.waitedForBy(2);
    await lock.release();
    expect((await ours).body.report_id).toBeGreaterThan((await theirs).body.report_id);
    expect(await stored()).toBe(5);
  });

  it('still knows a retry, and a change of trust', async () => {
    const { id, report } = await alone();
    const [first, again] = [
      await report(IP, {}, { 'idempotency-key': 'k' }),
      await report(IP, {}, { 'idempotency-key': 'k' }),
    ];
    expect(again.body).toEqual(first.body);
    for (let sent = 0; sent < 3; sent++) await report(IP);
    await api.admin('PATCH', `reporters/${id}`, { trust: 10 });
    await report(IP);
    expect(await stored()).toBe(17);
  });

  it('builds each group on the one that is still under way', async () => {
    const other = await api.reporter();
    const { batch } = await alone();
    const lock = await holdLock(api.databaseUrl);
    const same = Array(100).fill({ ip: IP, category: 'brute_force' });
    const replies = [batch(same)];
    await lock.waitedForBy(1);
    replies.push(other.batch(same), batch([{ ip: IP, category: 'x' }]), batch(same));
    await expect.poll(pending).toBe(301);
    await lock.release();
    expect((await Promise.all(replies)).map(({ status }) => status)).toEqual([202, 202, 400, 202]);
    expect(await stored()).toBe(303);
    expect((await api.admin('POST', 'jobs/trigger/recompute-scores')).body.result.corrected).toBe(0);
  });
});
