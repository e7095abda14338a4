import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bearer } from '@irdb/harness/credentials';
import { Installation, type RunningIrdb } from '@irdb/harness/installation';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { query } from '../../../apps/api/test/databases.js';
import { ClusterFiles } from './cluster.js';
import { eventually, expectNothingLost, expectOutage, more, underLoad } from './expectations.js';
import { Service } from './load.js';
import { head, RawClient } from './raw-client.js';
import { SmallDisk } from './small-disk.js';

const MIB = 2 ** 20;
const BATCH = 'POST /api/v1/report/batch';

const installation = new Installation();
let disk: SmallDisk;
let cluster: ClusterFiles;
let irdb: RunningIrdb;
let service: Service;

/** Its log is on the small disk too. Buffers are outside the heap, so the kernel caps the whole as well. */
function start(env = {}) {
  return installation.start({
    under: [
      ...disk.enter,
      ...['prlimit', `--data=${1024 * MIB}`],
      ...['sh', '-c', 'exec "$@" 2>>"$0"', join(installation.directory, 'log')],
    ],
    env: {
      NODE_OPTIONS: '--max-old-space-size=256',
      API_RATE_LIMIT_PER_SECOND: '100000',
      LOG_LEVEL: 'debug',
      ...env,
    },
  });
}
const log = () => readFileSync(join(disk.path, 'log'), 'utf8');
const times = <T>(length: number, make: () => T) => Array.from({ length }, make);

beforeAll(async () => {
  disk = await SmallDisk.mount(installation.directory, 192 * MIB);
  cluster = new ClusterFiles(join(disk.path, 'data/postgres'));
  irdb = await start({ CLIENT_TIMEOUT_SECONDS: '4' });
  service = new Service([irdb.url], irdb.credentials, () => cluster.url());
});

afterAll(async () => {
  await installation.remove();
  await disk?.remove();
});

describe('the embedded stack, under a cap on its memory, loses nothing', () => {
  it('when PostgreSQL is killed', async () => {
    const load = await underLoad(service);
    const { pid } = cluster;
    process.kill(pid, 'SIGKILL');
    await more(load, 'refused', 1);
    await expectNothingLost(load);
    expect(cluster.pid).not.toBe(pid);
    expect(load.counts).toMatchObject({ broken: 0, failedPulls: 0 });
  });

  it('when the disk is full', async () => {
    const load = await underLoad(service);
    const url = cluster.url();
    onTestFinished(() => disk.makeRoom());
    load.outageSince = performance.now();
    // The WAL has files made ahead, which this paced load would take minutes to use up.
    await eventually(async () => {
      disk.fill();
      await expect(
        query(url, `SELECT pg_logical_emit_message(true, '', ''), pg_switch_wal()`),
      ).rejects.toThrow();
    });
    await expectOutage(load);

    // A server that crashes frees a little. In the end, more is logged than the file's last page takes.
    const logged = await eventually(async () => {
      disk.fill();
      const { length } = log();
      await more(load, 'refused', 40);
      expect(log().length - length).toBeLessThanOrEqual(4096);
      return log().length;
    });
    disk.makeRoom();
    await expectNothingLost(load);
    expect(log().slice(logged)).toContain('following the database again');
  });

  it('when clients stall, and drops them', async () => {
    const { reporterToken, consumerToken } = irdb.credentials;
    const load = await underLoad(service);
    // Far more than the kernel's buffers take, however short a list the tests before this one have left.
    const path = '/api/v1/blocklist?format=json';
    const { length } = await (await fetch(irdb.url + path, { headers: bearer(consumerToken) })).text();
    const pulls = head(`GET ${path}`, consumerToken).repeat(Math.max(40, Math.ceil((16 * MIB) / length)));
    const almostWhole = Buffer.alloc(4 * MIB - 1000, ' ');
    const deaf = times(10, () => new RawClient(irdb.url, pulls));
    const slow = [
      ...times(50, () => new RawClient(irdb.url)),
      ...times(50, () => new RawClient(irdb.url, 'GET /healthz HTTP/1.1\r\nX-Slow: ').dribble()),
      ...times(50, () => new RawClient(irdb.url, head('POST /api/v1/report', reporterToken, 1000)).dribble()),
      ...times(40, () => new RawClient(irdb.url, head(BATCH, reporterToken, 4 * MIB), almostWhole).dribble()),
    ];
    const { acknowledged, pulls: pulled } = load.counts;

    await Promise.all(slow.map((client) => client.ended()));
    await eventually(() => expect(log().match(/does not read its reply/g)).toHaveLength(deaf.length));
    await Promise.all(deaf.map((client) => client.ended()));
    expect(load.counts.acknowledged).toBeGreaterThan(acknowledged);
    expect(load.counts.pulls).toBeGreaterThan(pulled);
    expect(load.counts).toMatchObject({ broken: 0, failedPulls: 0 });
    await expectNothingLost(load);
  });

  it('when all of it is killed', async () => {
    const load = await underLoad(service);
    const logged = log().length;
    await cluster.killAll(irdb.program.pid);
    expect(await irdb.program.exited).toBe('SIGKILL');
    await more(load, 'broken', 6);

    // With the usual timeout, which the flood needs.
    irdb = await start();
    service.urls[0] = irdb.url;
    expect(log().slice(logged)).toContain('automatic recovery in progress');
    await expectNothingLost(load);
  });

  it('in a flood of twice its memory, and goes on serving lists', async () => {
    const load = await underLoad(service);
    // Whole and well-formed, but of no category, so that those which get through store nothing.
    const report = { ip: '192.0.2.1', category: 'none', metadata: { padding: 'x'.repeat(4080) } };
    const body = Buffer.from(JSON.stringify({ reports: times(1000, () => report) }));
    const opening = head(BATCH, irdb.credentials.reporterToken, body.length);
    const { pulls } = load.counts;

    // No body is complete before all are nearly so, as over a real network.
    const clients = times(500, () => new RawClient(irdb.url, opening));
    const replies = Promise.all(clients.map((client) => client.status()));
    await Promise.all(clients.map((client) => client.write(body.subarray(0, -1))));
    await Promise.all(clients.map((client) => client.write(body.subarray(-1))));
    const statuses = await replies;

    expect(statuses.filter((status) => status !== 400 && status !== 503)).toEqual([]);
    expect(statuses).toContain(503);
    expect(load.counts.pulls).toBeGreaterThan(pulls);
    expect(load.counts.failedPulls).toBe(0);
    await expectNothingLost(load);
  });
});
