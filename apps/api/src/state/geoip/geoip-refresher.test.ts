import { readdirSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { httpServer } from '@irdb/harness/fixtures';
import { pack } from 'tar-stream';
import { describe, expect, it } from 'vitest';
import { startGeoIp } from '../../../test/geoip.js';
import { mmdb } from '../../../test/mmdb.js';

const COUNTRY_PATH = '/geoip/databases/GeoLite2-Country/download?suffix=tar.gz';
const ASN_PATH = '/geoip/databases/GeoLite2-ASN/download?suffix=tar.gz';
const MAXMIND = { MAXMIND_ACCOUNT_ID: '42', MAXMIND_LICENSE_KEY: 'hunter2' };
const LOCATED = { country: 'SE', asn: 64496, as_org: 'Example' };

const countries = (code = 'SE') => mmdb({ '203.0.113.0/24': { country: { iso_code: code } } });
const owners = mmdb({
  '203.0.113.0/24': { autonomous_system_number: 64496, autonomous_system_organization: 'Example' },
});

async function archive(database: Buffer, name = 'GeoLite2.mmdb'): Promise<Buffer> {
  const tar = pack();
  tar.entry({ name: 'GeoLite2_20260428/LICENSE.txt' }, 'Terms');
  tar.entry({ name: `GeoLite2_20260428/${name}` }, database);
  tar.finalize();
  return gzipSync(await buffer(tar));
}

/** A process whose provider is a local mirror of `files`, which holds bytes or a status for each path. */
async function mirrored(environment: Record<string, string>, files: Record<string, Buffer | number> = {}) {
  const requests: IncomingMessage[] = [];
  const mirror = await httpServer((request, response) => {
    requests.push(request);
    const file = files[request.url!] ?? 404;
    if (typeof file === 'number') response.writeHead(file).end();
    else response.end(file);
  });
  return { ...(await startGeoIp({ ...environment, GEOIP_DOWNLOAD_URL: mirror.href })), files, requests };
}

const maxMind = async () =>
  mirrored(MAXMIND, { [COUNTRY_PATH]: await archive(countries()), [ASN_PATH]: await archive(owners) });

it.each([
  [{}, 'maxmind', ['MAXMIND_ACCOUNT_ID', 'MAXMIND_LICENSE_KEY']],
  [{ MAXMIND_ACCOUNT_ID: '42' }, 'maxmind', ['MAXMIND_LICENSE_KEY']],
  [{ ...MAXMIND, GEOIP_PROVIDER: 'ipinfo' }, 'ipinfo', ['IPINFO_TOKEN']],
])('with %j, names the missing credentials and fetches nothing', async (environment, provider, missing) => {
  const { refresher, refresh, requests } = await mirrored(environment);
  expect(refresher.hasCredentials).toBe(false);
  await expect(refresh()).rejects.toMatchObject({
    status: 412,
    body: { error: 'no_credential', provider, missing },
  });
  expect(requests).toEqual([]);
});

it("downloads IPinfo's one file", async () => {
  const file = mmdb({ '203.0.113.0/24': { country_code: 'SE', asn: 'AS64496', as_name: 'Example' } });
  const { refresh, locate } = await mirrored(
    { GEOIP_PROVIDER: 'ipinfo', IPINFO_TOKEN: 'a&b' },
    { '/data/ipinfo_lite.mmdb?token=a%26b': file },
  );
  expect(await refresh()).toEqual({ files: 1, bytes: file.length });
  expect(locate('203.0.113.7')).toEqual(LOCATED);
});

it("downloads DB-IP's files of this month, or else of the last", async () => {
  const { refresh, locate } = await mirrored(
    { GEOIP_PROVIDER: 'dbip' },
    {
      '/free/dbip-country-lite-2026-04.mmdb.gz': gzipSync(countries()),
      '/free/dbip-country-lite-2026-03.mmdb.gz': gzipSync(countries('NO')),
      '/free/dbip-asn-lite-2026-03.mmdb.gz': gzipSync(owners),
    },
  );
  await refresh();
  expect(locate('203.0.113.7')).toEqual(LOCATED);
});

describe("MaxMind's files", () => {
  it('are downloaded with the account, and used at once', async () => {
    const { refresh, locate, requests, dataDir } = await maxMind();
    await refresh();
    expect(locate('203.0.113.7')).toEqual(LOCATED);
    expect(requests[0].headers.authorization).toBe(`Basic ${btoa('42:hunter2')}`);
    expect(readdirSync(join(dataDir, 'geoip'))).toEqual(['GeoLite2-ASN.mmdb', 'GeoLite2-Country.mmdb']);
  });

  it('reach a process that shares the directory, and one that starts later', async () => {
    const { refresh, dataDir } = await maxMind();
    const running = await startGeoIp({ DATA_DIR: dataDir });
    await refresh();
    running.clock.advance(60_000);
    await expect.poll(() => running.locate('203.0.113.7')).toEqual(LOCATED);
    expect((await startGeoIp({ DATA_DIR: dataDir })).locate('203.0.113.7')).toEqual(LOCATED);
  });

  it.each([
    ['The server answered 401 Unauthorized. Check MAXMIND_ACCOUNT_ID and MAXMIND_LICENSE_KEY.', () => 401],
    ['The file is not gzip data, or is cut off.', () => Buffer.from('<html>')],
    ['The archive is damaged.', () => gzipSync('x'.repeat(2000))],
    ['The archive holds no .mmdb file.', () => archive(owners, 'owners.csv')],
    ['The download is not an .mmdb file, or is damaged.', () => archive(owners.subarray(0, 100))],
    ['The download holds no AS numbers.', () => archive(countries())],
  ])('all stay as they were after "%s"', async (message, make) => {
    const { refresh, files, geoIp, locate } = await maxMind();
    await refresh();
    Object.assign(files, { [COUNTRY_PATH]: await archive(countries('NO')), [ASN_PATH]: await make() });
    await expect(refresh()).rejects.toMatchObject({ message: `GeoLite2-ASN: ${message}` });
    await geoIp.reload();
    expect(locate('203.0.113.7')).toEqual(LOCATED);
  });
});
