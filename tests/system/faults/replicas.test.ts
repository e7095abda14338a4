import { bearer } from '@irdb/harness/credentials';
import { Installation, type RunningIrdb } from '@irdb/harness/installation';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { startPair, type Cluster, type Pair } from './cluster.js';
import { DatabaseProxy } from './database-proxy.js';
import { eventually, expectNothingLost, expectOutage, more, underLoad } from './expectations.js';
import { Service } from './load.js';

const installation = new Installation();
let pair: Pair;
let serving: Cluster;
let proxy: DatabaseProxy;
let startReplica: () => Promise<RunningIrdb>;
let second: RunningIrdb;
let service: Service;

beforeAll(async () => {
  pair = await startPair(installation.directory);
  serving = pair.primary;
  proxy = new DatabaseProxy(serving.port);
  const env = {
    DATABASE_URL: serving.url(await proxy.listen()),
    DATABASE_TIMEOUT_SECONDS: '2',
    API_RATE_LIMIT_PER_SECOND: '100000',
  };
  startReplica = () => installation.start({ env });
  const first = await startReplica();
  second = await startReplica();
  service = new Service([first.url, second.url], first.credentials, () => serving.url());
});

// A test that fails half-way must not take the next with it.
afterEach(() => proxy.become('open'));

afterAll(async () => {
  proxy?.close();
  await pair?.stop();
  await installation.remove();
});

describe('two replicas on a primary with a synchronous standby lose nothing', () => {
  it('when a replica is killed', async () => {
    const load = await underLoad(service);
    await second.program.stop('SIGKILL');
    await Promise.all([more(load, 'broken', 3), more(load, 'acknowledged', 20)]);
    await load.finish();

    second = await startReplica();
    service.urls[1] = second.url;
    expect(load.violations).toEqual([]);
    await expectNothingLost(await underLoad(service));
  });

  it('when connections to the database are reset', async () => {
    const load = await underLoad(service);
    load.outageSince = performance.now();
    await eventually(() => {
      proxy.reset();
      expect(load.counts.refused).toBeGreaterThan(10);
    });
    await expectNothingLost(load);
  });

  it.each([
    ['a replica that writes alone', 1],
    ['replicas that take turns', 2],
  ])('when the reply to a commit does not reach %s', async (_, writers) => {
    const load = await underLoad(service, writers);
    load.outageSince = performance.now();
    for (let round = 0; round < 4; round++) {
      proxy.become('losing commits');
      await more(load, 'refused', 6);
      proxy.become('open');
      await more(load, 'acknowledged', 24);
    }
    expect(load.counts.replayed).toBeGreaterThan(0);
    await expectNothingLost(load);
  });

  it('when the database stops answering', async () => {
    const load = await underLoad(service, 1);
    load.outageSince = performance.now();
    proxy.become('silent');
    const search = await fetch(`${service.urls[0]}/api/v1/admin/audit`, {
      headers: bearer(service.credentials.adminToken),
      // Without the watchdog, it would wait for two minutes.
      signal: AbortSignal.timeout(60_000),
    });
    expect(search.status).toBe(503);
    await expectOutage(load);
    proxy.become('open');
    await expectNothingLost(load);
  });

  it('since even a replay is not acknowledged before the standby has it', async () => {
    const waiting = `
      FROM pg_stat_activity JOIN pg_locks USING (pid) WHERE wait_event = 'SyncRep' AND locktype = 'advisory'`;
    const request = service.ledger.open(1, true);
    await pair.standby.stop();

    // Ending the session, as a restart does, leaves the commit visible on the primary alone.
    let status: number | undefined;
    void service.send(request, second.url).then((reply) => (status = reply.status));
    await eventually(async () => {
      await pair.primary.query(`SELECT pg_terminate_backend(pid) ${waiting}`);
      expect(status).toBe(503);
    });
    const retry = service.send(request, second.url);
    await eventually(async () => {
      if (!request.acknowledged) expect(await pair.primary.query(`SELECT ${waiting}`)).not.toEqual([]);
    });
    const early = request.acknowledged;
    await pair.standby.start();
    expect(early).toBeUndefined();
    expect((await retry).headers.get('idempotent-replayed')).toBe('true');
  });

  it('when the primary dies, and the standby is first read-only and then promoted', async () => {
    // It still stores what it gets, but shows an old state, which a replica must not take for the truth.
    await pair.standby.query('SELECT pg_wal_replay_pause()');
    const load = await underLoad(service, 1);
    await more(load, 'pulls', 16);
    load.outageSince = performance.now();
    await pair.primary.killAll();
    serving = pair.standby;
    proxy.targetPort = serving.port;
    await second.program.printed('stderr', /the database is read-only/);
    await expectOutage(load);

    await serving.query('SELECT pg_promote(wait => false)');
    await expectNothingLost(load);
  });
});
