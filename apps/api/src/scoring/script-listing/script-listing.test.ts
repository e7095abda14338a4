import { afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { STREAM } from '../../../test/bouncer.js';
import { compatClient } from '../../../test/compat.js';
import { DAY, HOUR, startTestApi, useTestApi } from '../../../test/test-api.js';
import { Scorer } from '../script/scorer.js';

const SUM = 'events.reduce((sum, event) => sum + event.count, 0)';
const BY_SCRIPT = { threshold: 1e12, script_threshold: 3 };

const until = (read) => expect.poll(read, { interval: 20, timeout: 10_000 });
const stored = (api) => api.sql('SELECT score FROM script_scores ORDER BY subject');
const runJob = async (api) => (await api.admin('POST', 'jobs/trigger/evaluate-script')).body;

async function save(api, body: string) {
  const source = `function score(ip, events) { ${body} }`;
  expect((await api.admin('PUT', 'scoring-script', { source, window_seconds: 86_400 })).status).toBe(200);
}

function caughtUp(api) {
  const done = `
    SELECT FROM script_progress WHERE pass_after IS NULL AND version = (SELECT max(id) FROM scoring_scripts)
      AND last_report_id >= (SELECT coalesce(max(id), 0) FROM reports)`;
  return until(() => api.sql(done)).toHaveLength(1);
}

/** Runs `meanwhile` once, between the next evaluation and the storing of its results. */
function duringNextEvaluation(meanwhile: () => Promise<unknown>) {
  const { scoreMany } = Scorer.prototype;
  vi.spyOn(Scorer.prototype, 'scoreMany').mockImplementationOnce(async function (...given) {
    const results = await scoreMany.apply(this, given);
    await meanwhile();
    return results;
  });
}

afterEach(() => vi.restoreAllMocks());

describe('a policy with a script threshold', () => {
  const api = useTestApi();
  let reporter, consumer;
  beforeAll(async () => {
    [reporter, consumer] = [await api.reporter(), await api.consumer(BY_SCRIPT)];
    await save(api, `return ${SUM}`);
  });
  afterEach(async () => {
    api.clock.advance(2 * DAY);
    await runJob(api);
  });

  it('lists by the script alone, says so everywhere, and yields to the allowlist', async () => {
    await reporter.report('192.0.2.1', { count: 3 });
    await reporter.report('192.0.2.2', { count: 2 });
    await reporter.report('2001:db8::1', { count: 4 });
    await until(consumer.list).toEqual(['192.0.2.1', '2001:db8::/64']);

    const expires_at = api.clock.in(DAY);
    expect(await consumer.check('192.0.2.1')).toMatchObject({ listed: true, reason: 'script', expires_at });
    expect((await consumer.pull('?format=json')).body.entries[0]).toMatchObject({
      reason: 'script',
      expires_at,
    });
    const verdict = async (ip) => (await api.admin('GET', `ips/${ip}`)).body.policies.at(-1);
    expect(await verdict('192.0.2.1')).toMatchObject({ rule: 'script', script: { threshold: 3, score: 3 } });
    expect(await verdict('192.0.2.2')).toMatchObject({ rule: null, script: { threshold: 3, score: 2 } });
    const stream = await api.request('GET', `${STREAM}?startup=true`, {
      headers: { 'x-api-key': consumer.token },
    });
    expect(stream.body.new.map(({ scenario }) => scenario)).toEqual(Array(3).fill('irdb/script'));
    const preview = await api.admin('POST', `policies/${consumer.policyId}/preview`, { script_threshold: 2 });
    expect(preview.body.added_samples).toEqual(['192.0.2.2']);

    await api.create('allowlist', { cidr: '192.0.2.1', reason: 'ours', expires_at });
    expect(await consumer.list()).toEqual(['2001:db8::/64']);
  });

  it('ends a listing by the clock, writes only what changed, and prunes what is spent', async () => {
    await reporter.report('192.0.2.3', { count: 3 });
    await caughtUp(api);
    const head = () => api.sql('SELECT max(revision) FROM changes');
    const before = await head();
    expect((await runJob(api)).result).toEqual({ subjects: 1, changed: 0 });
    expect(await head()).toEqual(before);

    api.clock.advance(DAY - 1);
    expect(await consumer.list()).toEqual(['192.0.2.3']);
    api.clock.advance(1);
    expect(await consumer.list()).toEqual([]);
    await runJob(api);
    expect(await stored(api)).toEqual([]);
  });

  it('drops the score with an unban, also one that comes during the evaluation', async () => {
    await reporter.report('192.0.2.4', { count: 3 });
    await until(consumer.list).toEqual(['192.0.2.4']);
    await api.admin('POST', 'ips/192.0.2.4/unban');
    expect(await consumer.list()).toEqual([]);

    await caughtUp(api);
    duringNextEvaluation(() => api.admin('POST', 'ips/192.0.2.4/unban'));
    await reporter.report('192.0.2.4', { count: 5 });
    await caughtUp(api);
    expect(await stored(api)).toEqual([]);

    await reporter.report('192.0.2.4', { count: 4 });
    await until(() => stored(api)).toEqual([{ score: 4 }]);
  });

  it("scores violations, but no email address, and forgets with iprepd's delete", async () => {
    const app = await compatClient(api, 'iprepd');
    await app.put('/violations/type/email', Array(3).fill({ object: 'a@example.org', violation: 'spam' }));
    await app.put('/violations/type/ip', Array(3).fill({ object: '192.0.2.12', violation: 'spam' }));
    await caughtUp(api);
    expect(await api.sql('SELECT FROM reports WHERE length(subject) > 17')).toHaveLength(3);
    expect(await stored(api)).toEqual([{ score: 3 }]);
    await app.delete('/type/ip/192.0.2.12');
    expect([await consumer.list(), await stored(api)]).toEqual([[], []]);
  });

  it('evaluates again what a retraction covers, before it answers', async () => {
    const liar = await api.reporter();
    await reporter.report('192.0.2.5');
    await liar.batch(['192.0.2.5', '192.0.2.6'].map((ip) => ({ ip, category: 'spam', count: 3 })));
    await until(consumer.list).toEqual(['192.0.2.5', '192.0.2.6']);
    await api.admin('POST', `reporters/${liar.id}/retract`);
    expect([await consumer.list(), await stored(api)]).toEqual([[], [{ score: 1 }]]);
  });

  it('stores no result of a script that was replaced meanwhile', async () => {
    let afterwards;
    duringNextEvaluation(async () => {
      await save(api, 'return 1');
      duringNextEvaluation(async () => (afterwards = await stored(api)));
    });
    await reporter.report('192.0.2.7', { count: 9 });
    await until(() => stored(api)).toEqual([{ score: 1 }]);
    expect(afterwards).toEqual([]);
  });

  it('follows ages by the job', async () => {
    await save(api, 'return events[0].age_seconds < 3600 ? 5 : 0');
    await reporter.report('192.0.2.8');
    await caughtUp(api);
    api.clock.advance(2 * HOUR);
    expect(await consumer.list()).toEqual(['192.0.2.8']);
    await runJob(api);
    expect(await consumer.list()).toEqual([]);
  });

  it('keeps its list while the script fails, and tells operators once', async () => {
    await save(api, `return ${SUM}`);
    await reporter.report('192.0.2.9', { count: 3 });
    await caughtUp(api);
    await save(api, `if (ip !== '192.0.2.11') throw new Error('no luck'); return 7`);
    for (const ip of ['192.0.2.10', '192.0.2.11']) await reporter.report(ip, { count: 3 });
    await caughtUp(api);

    expect(await runJob(api)).toMatchObject({
      status: 'failed',
      error: expect.stringMatching(/2 of 3 subjects could not be scored, first 192\.0\.2\.9: .*no luck/),
    });
    expect(await consumer.list()).toEqual(['192.0.2.9', '192.0.2.11']);
    expect(api.logs.filter((line) => line.includes('the scoring script fails'))).toHaveLength(1);
  });
});

it('works only while a policy needs it, catches up by itself, and misses nothing across processes', async () => {
  const scoreMany = vi.spyOn(Scorer.prototype, 'scoreMany');
  const api = await startTestApi();
  const reporter = await api.reporter();
  await save(api, `return ${SUM}`);
  const early = Array.from({ length: 100 }, (_, at) => ({
    ip: `198.51.100.${at}`,
    category: 'spam',
    count: 3,
  }));
  await reporter.batch(early);
  // These push the early ones out of the latest reports, so that only the pass finds them.
  await reporter.batch(Array(1000).fill({ ip: '192.0.2.1', category: 'spam' }));
  expect((await runJob(api)).result).toEqual({ subjects: 0, changed: 0 });
  expect((await api.admin('POST', 'policies/preview', BY_SCRIPT)).body.script_pending).toBe(true);
  expect(scoreMany).not.toHaveBeenCalled();

  const consumer = await api.consumer(BY_SCRIPT);
  await caughtUp(api);
  expect(await consumer.list()).toHaveLength(101);
  expect(scoreMany.mock.calls[0][0]).toHaveLength(1);

  // The process ends with a report that it has not evaluated.
  scoreMany.mockRejectedValue(new Error('gone'));
  await reporter.report('192.0.2.2', { count: 3 });
  await api.stop();
  scoreMany.mockRestore();
  const [replica] = await Promise.all([api.replica(), api.start()]);
  const pulled = async () =>
    (await replica.request('GET', '/api/v1/blocklist', { token: consumer.token })).text;
  await until(pulled).toContain('192.0.2.2\n');
  await until(consumer.list).toHaveLength(102);

  await api.admin('PATCH', `policies/${consumer.policyId}`, { script_threshold: null });
  expect([await consumer.list(), await stored(api)]).toEqual([[], []]);
  await api.admin('PATCH', `policies/${consumer.policyId}`, { script_threshold: 4 });
  await until(consumer.list).toEqual(['192.0.2.1']);
});
