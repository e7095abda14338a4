import { once } from 'node:events';
import { createServer } from 'node:tls';
import { gzipSync } from 'node:zlib';
import { httpServer } from '@irdb/harness/fixtures';
import { freePort } from '@irdb/harness/free-port';
import { expect, it, onTestFinished } from 'vitest';
import { compatClient } from '../../test/compat.js';
import { plainClient } from '../../test/databases.js';
import { startGeoIp } from '../../test/geoip.js';
import { mmdb } from '../../test/mmdb.js';
import { startTestApi, TestApi, useTestApi } from '../../test/test-api.js';
import { Database } from '../platform/database/database.js';
import { createLog } from '../platform/logging/log.js';
import { readSettings } from '../platform/settings/settings.js';
import { GeoIpFollower } from '../state/geoip/geoip-follower.js';
import { startApi } from './start-api.js';

const api = useTestApi();

it('names the Hawk credentials that its key does not open', async () => {
  const { name } = await compatClient(api, 'tigerblood', { scheme: 'hawk' });
  const complaints = ({ logs }: TestApi) => logs.filter((line) => line.includes('ENCRYPTION_KEY'));
  const other = new TestApi({ ENCRYPTION_KEY: 'a key that this replica has made up' });
  other.databaseUrl = api.databaseUrl;
  onTestFinished(() => other.stop());
  expect(complaints(await other.start())).toEqual([expect.stringContaining(name)]);
  expect(complaints(await api.replica())).toEqual([]);
});

it('refuses connections while it loads, with LISTEN_WHEN_READY', async () => {
  const blocker = await plainClient(api.databaseUrl);
  onTestFinished(() => blocker.end());
  await blocker.query('BEGIN; LOCK ip_scores');
  const port = await freePort();
  const starting = startApi({
    settings: readSettings({ API_PORT: String(port), LISTEN_WHEN_READY: 'true' }),
    databaseUrl: api.databaseUrl,
    log: createLog('silent'),
  });
  onTestFinished(async () => (await starting).close());
  const waiting = "SELECT FROM pg_locks WHERE NOT granted AND relation = 'ip_scores'::regclass";
  await expect
    .poll(async () => (await blocker.query(waiting)).rowCount, { timeout: 30_000 })
    .toBeGreaterThan(0);

  const probe = () => fetch(`http://127.0.0.1:${port}/readyz`);
  await expect(probe()).rejects.toMatchObject({ cause: { code: 'ECONNREFUSED' } });
  await blocker.query('COMMIT');
  await starting;
  expect((await probe()).status).toBe(200);
});

it.each([
  ['localhost', ['localhost']],
  ['127.0.0.1', []],
])('tells a Redis at rediss://%s which name it wants, unless that is an address', async (host, expected) => {
  const names = new Set();
  const server = createServer({ SNICallback: (name, done) => done(null, void names.add(name)) });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  // The server has no certificate, so the handshake ends after the client's greeting.
  const greeted = once(server, 'tlsClientError');
  await startTestApi({ REDIS_URL: `rediss://${host}:${server.address().port}` });
  await greeted;
  expect([...names]).toEqual(expected);
});

it('downloads the GeoIP files once after another replica has', async () => {
  const record = { country: { iso_code: 'SE' }, autonomous_system_number: 64496 };
  let downloads = 0;
  const mirror = await httpServer((_request, response) => {
    downloads++;
    response.end(gzipSync(mmdb({ '203.0.113.0/24': record })));
  });
  const environment = { GEOIP_PROVIDER: 'dbip', GEOIP_DOWNLOAD_URL: mirror.href };
  const { refresher, dataDir, locate } = await startGeoIp(environment);
  const database = new Database(api.databaseUrl);
  onTestFinished(() => database.close());
  const settings = readSettings({ ...environment, DATA_DIR: dataDir });
  const catchUp = () => new GeoIpFollower(settings, refresher, database, createLog('silent')).catchUp();

  await catchUp();
  expect(downloads).toBe(0);
  await database.prisma.jobRun.create({
    data: {
      job: 'refresh-geoip',
      triggeredBy: 'schedule',
      status: 'succeeded',
      startedAt: new Date(0),
      finishedAt: new Date(0),
    },
  });
  await catchUp();
  await catchUp();
  expect([downloads, locate('203.0.113.1').asn]).toEqual([2, 64496]);
});
