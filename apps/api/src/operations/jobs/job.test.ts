import { describe, expect, it } from 'vitest';
import { holdLock } from '../../../test/faults.js';
import { metric } from '../../../test/metrics.js';
import { ADMIN_TOKEN, HOUR, startTestApi, useTestApi } from '../../../test/test-api.js';

const JOB_TOKEN = 'any sixteen printable characters!';
const api = useTestApi({ INTERNAL_JOB_TOKEN: JOB_TOKEN, TRUSTED_PROXIES: '127.0.0.1' });

const call = (job: string, options = {}, on = api) =>
  on.request('POST', `/internal/jobs/${job}`, { token: JOB_TOKEN, ...options });
const from = (client: string) => ({ headers: { 'x-forwarded-for': client } });
const runs = async (job: string) => (await api.admin('GET', `jobs/${job}/runs?page_size=200`)).body.items;
const status = async (job: string) =>
  (await api.admin('GET', 'jobs')).body.items.find(({ name }) => name === job);

/** Starts `expire-entries`, and keeps it at its first query until `release`. */
async function stalledRun(on = api) {
  const lock = await holdLock(api.databaseUrl, 'LOCK blocks');
  const reply = call('expire-entries', {}, on);
  await lock.waitedForBy(1);
  return { reply, release: lock.release };
}

describe('the internal route', () => {
  it.each(['recompute-scores', 'prune-reports', 'prune-audit', 'expire-entries', 'refresh-feeds'])(
    'runs %s and answers with the run',
    async (job) => {
      const { body } = await call(job);
      expect(body).toMatchObject({ job, status: 'succeeded', triggered_by: 'schedule', error: null });
      expect(await status(job)).toMatchObject({ last_run: body, last_success_at: api.clock.in(0) });
    },
  );

  it.each(['', 'wrong', JOB_TOKEN.slice(0, -1), ADMIN_TOKEN])('refuses token %#', async (token) => {
    const { status, body } = await call('prune-audit', { token });
    expect([status, body]).toEqual([401, { error: 'unauthorized' }]);
  });

  it.each(['10.0.0.1', '172.31.255.255', '192.168.0.1', '::1', '::ffff:10.0.0.1'])(
    'admits %s',
    async (client) => {
      expect((await call('prune-audit', from(client))).status).toBe(200);
    },
  );

  it.each(['203.0.113.7', '172.32.0.0', '100.64.0.1', 'fd00::1', '10.0.0.1, 203.0.113.7', 'unknown'])(
    'is not there for %s, whatever the token',
    async (client) => {
      const ordinary = await api.request('POST', '/internal/nothing');
      for (const token of [JOB_TOKEN, 'wrong']) {
        const reply = await call('prune-audit', { token, ...from(client) });
        expect([reply.status, reply.text]).toEqual([404, ordinary.text]);
        expect([...reply.headers.keys()]).toEqual([...ordinary.headers.keys()]);
      }
    },
  );

  it('admits nobody while no token is set', async () => {
    const unset = await startTestApi();
    for (const token of ['', 'undefined', JOB_TOKEN]) {
      expect((await call('prune-audit', { token }, unset)).status).toBe(401);
    }
  });
});

describe('a job', () => {
  it('is audited when an admin triggers it', async () => {
    const { body: run } = await api.admin('POST', 'jobs/trigger/prune-audit');
    expect(run.status).toBe('succeeded');
    expect((await api.admin('GET', 'audit?entity_type=job')).body.items).toMatchObject([
      {
        action: 'job.triggered',
        entity_id: 'prune-audit',
        actor_kind: 'admin-token',
        actor_name: run.triggered_by,
        after: { run_id: run.id },
      },
    ]);
  });

  it('that is unknown gets 404', async () => {
    expect((await call('constructor')).status).toBe(404);
    expect((await api.admin('POST', 'jobs/trigger/nothing')).status).toBe(404);
    expect((await api.admin('GET', 'jobs/nothing/runs')).status).toBe(404);
  });

  it('that lacks credentials answers 412, and has not failed', async () => {
    const refusal = { error: 'no_credential', provider: 'maxmind', missing: expect.any(Array) };
    for (const reply of [
      await call('refresh-geoip'),
      await api.admin('POST', 'jobs/trigger/refresh-geoip'),
    ]) {
      expect([reply.status, reply.body]).toEqual([412, refusal]);
    }
    expect(await status('refresh-geoip')).toMatchObject({
      configured: false,
      failing: false,
      last_run: null,
    });
  });

  it('runs once at a time across replicas, beside other jobs', async () => {
    const replica = await api.replica();
    const { reply, release } = await stalledRun();
    const busy = { status: 409, body: { error: 'job_running' } };
    expect(await call('expire-entries')).toMatchObject(busy);
    expect(await replica.admin('POST', 'jobs/trigger/expire-entries')).toMatchObject(busy);
    expect((await call('prune-audit', {}, replica)).body.status).toBe('succeeded');
    expect(await status('expire-entries')).toMatchObject({ running: true, failing: false });

    await release();
    expect((await reply).body.status).toBe('succeeded');
    expect((await call('expire-entries', {}, replica)).body.status).toBe('succeeded');
  });

  it('shows as failing until it succeeds again', async () => {
    const { finished_at } = (await call('prune-reports')).body;
    api.clock.advance(HOUR);
    await api.sql('ALTER TABLE retractions RENAME TO hidden');
    const { status: code, body } = await call('prune-reports');
    await api.sql('ALTER TABLE hidden RENAME TO retractions');
    const error = 'relation "retractions" does not exist';
    expect([code, body]).toMatchObject([200, { status: 'failed', result: null, error }]);
    expect((await api.admin('GET', 'stats')).body.attention.failing_jobs).toMatchObject([
      { name: 'prune-reports', last_error: error, last_success_at: finished_at },
    ]);
    expect(await metric(api, 'irdb_job_failing{name="prune-reports"}')).toBe(1);

    await call('prune-reports');
    expect(await status('prune-reports')).toMatchObject({ failing: false, last_error: null });
    expect(await metric(api, 'irdb_job_last_success_timestamp_seconds{name="prune-reports"}')).toBe(
      api.clock.now() / 1000,
    );
  });

  it('that a crash left running shows as failed', async () => {
    await api.sql(
      `INSERT INTO job_runs (job, triggered_by, status, started_at) VALUES ('prune-audit', 'schedule', 'running', now())`,
    );
    expect(await status('prune-audit')).toMatchObject({
      running: false,
      failing: true,
      last_run: { status: 'failed', finished_at: null, error: expect.stringContaining('interrupted') },
    });
  });

  it('is stopped when it loses its lock, and can then run again', async () => {
    const { reply, release } = await stalledRun();
    await api.sql(`
      SELECT pg_terminate_backend(pid, 10000) FROM pg_locks JOIN pg_database ON pg_database.oid = database
      WHERE locktype = 'advisory' AND objsubid = 2 AND datname = current_database()`);
    await release();
    expect((await reply).status).toBe(503);
    expect((await runs('expire-entries'))[0].error).toBe('The connection to the database was lost.');
    expect((await call('expire-entries')).body.status).toBe('succeeded');
  });

  it('is aborted by a shutdown, and its caller told so', async () => {
    const replica = await api.replica();
    const { reply, release } = await stalledRun(replica);
    const stopped = replica.stop();
    await release();
    expect((await reply).body).toMatchObject({ status: 'failed', error: 'IRDB was stopped during the run.' });
    await stopped;
  });

  it('keeps its last 100 runs, and its last success', async () => {
    const { body: success } = await call('refresh-feeds');
    await api.sql(`
      INSERT INTO job_runs (job, triggered_by, status, started_at)
      SELECT 'refresh-feeds', 'schedule', 'failed', now() FROM generate_series(1, 150)`);
    await call('refresh-feeds');
    const kept = await runs('refresh-feeds');
    expect(kept).toHaveLength(101);
    expect(kept.at(-1)).toEqual(success);
  });
});
