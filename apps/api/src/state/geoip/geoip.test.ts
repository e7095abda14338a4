import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parsePrefix } from '@irdb/addresses';
import { scratchDirectory } from '@irdb/harness/fixtures';
import { describe, expect, it } from 'vitest';
import { startGeoIp } from '../../../test/geoip.js';
import { mmdb } from '../../../test/mmdb.js';
import { startTestApi } from '../../../test/test-api.js';
import { StartupError } from '../../platform/settings/startup-error.js';

const NOWHERE = { country: null, asn: null, as_org: null };

function file(bytes: Buffer | string): string {
  const path = join(scratchDirectory(), 'file.mmdb');
  writeFileSync(path, bytes);
  return path;
}

describe('out of the box', () => {
  it('knows the countries of both families, and no owners', async () => {
    const { locate } = await startGeoIp();
    expect(locate('8.8.8.8')).toEqual({ ...NOWHERE, country: 'US' });
    expect(locate('::ffff:130.149.7.201').country).toBe('DE');
    expect(locate('2001:638::/64').country).toBe('DE');
  });

  it('places no range for documentation or benchmarks, but their neighbours', async () => {
    const { locate } = await startGeoIp();
    for (const example of ['192.0.2.1', '198.51.100.0/24', '203.0.113.255', '2001:db8:1::/64', '2001:2::1'])
      expect(locate(example)).toEqual(NOWHERE);
    expect(locate('203.0.114.1').country).toMatch(/^[A-Z]{2}$/);
  });

  it('gives a sweep the answers of single lookups', async () => {
    const { geoIp } = await startGeoIp({ GEOIP_COUNTRY_DB: file(mmdb({ '8.0.0.0/13': { country: 'AQ' } })) });
    const prefixes = Array.from({ length: 6000 }, (_, at) =>
      parsePrefix(`${7 + Math.floor(at / 1024)}.${(at >> 2) & 255}.${(at & 3) * 64}.0/${at % 7 ? 32 : 12}`)!,
    );
    const swept = prefixes.map(geoIp.countryReader());
    expect(swept).toEqual(prefixes.map((prefix) => geoIp.locate(prefix).country));
    expect(swept).toEqual(expect.arrayContaining(['AQ', 'US', null]));
  });
});

describe('configured files', () => {
  it.each([
    [
      'MaxMind and DB-IP',
      {
        country: { iso_code: 'SE' },
        autonomous_system_number: 64496,
        autonomous_system_organization: 'Exämple',
      },
    ],
    [
      'MaxMind, by registration',
      {
        registered_country: { iso_code: 'SE' },
        autonomous_system_number: 64496,
        autonomous_system_organization: 'Exämple',
      },
    ],
    ['IPinfo Lite', { country: 'Sweden', country_code: 'SE', asn: 'AS64496', as_name: 'Exämple' }],
    ['IPinfo', { country: 'SE', asn: 'AS64496', name: 'Exämple' }],
  ])('are read in the shape of %s', async (_provider, record) => {
    const path = file(mmdb({ '203.0.113.0/24': record, '2001:db8::/32': record }));
    const { locate } = await startGeoIp({ GEOIP_COUNTRY_DB: path, GEOIP_ASN_DB: path });
    const expected = { country: 'SE', asn: 64496, as_org: 'Exämple' };
    expect([locate('203.0.113.7'), locate('2001:db8::/64')]).toEqual([expected, expected]);
    expect(locate('8.8.8.8')).toEqual({ ...NOWHERE, country: 'US' });
  });

  it('place no special-use address', async () => {
    const path = file(mmdb({ '8.0.0.0/6': { country: 'AQ', asn: 1 } }));
    const { locate } = await startGeoIp({ GEOIP_COUNTRY_DB: path, GEOIP_ASN_DB: path });
    expect(locate('9.1.1.1').country).toBe('AQ');
    for (const address of ['10.1.1.1', '127.0.0.1', 'fd00::1']) expect(locate(address)).toEqual(NOWHERE);
  });

  it('are not asked about IPv6 if they hold only IPv4', async () => {
    // 32.1.0.0/16 has the same leading bits as 2001::/16.
    const { locate } = await startGeoIp({
      GEOIP_COUNTRY_DB: file(mmdb({ '32.1.0.0/16': { country: 'AQ' } }, 4)),
    });
    expect([locate('32.1.6.56').country, locate('2001:638::1').country]).toEqual(['AQ', 'DE']);
  });

  it('are read again once replaced, unless the new one is bad', async () => {
    const path = file(mmdb({ '203.0.113.0/24': { country: 'SE' } }));
    const { locate, clock, logs } = await startGeoIp({ GEOIP_COUNTRY_DB: path });
    writeFileSync(path, 'half a file');
    clock.advance(60_000);
    await expect.poll(() => locate('203.0.113.7') && logs.join()).toContain('is not an .mmdb file');
    expect(locate('203.0.113.7').country).toBe('SE');
    writeFileSync(path, mmdb({ '203.0.113.0/24': { country: 'NO' } }));
    clock.advance(60_000);
    await expect.poll(() => locate('203.0.113.7').country).toBe('NO');
  });

  const countries = mmdb({ '203.0.113.0/24': { country: 'SE' } });

  it.each([
    ['GEOIP_COUNTRY_DB', 'does not exist', () => join(scratchDirectory(), 'none.mmdb')],
    ['GEOIP_COUNTRY_DB', "can't be read (EISDIR)", scratchDirectory],
    ['GEOIP_COUNTRY_DB', 'is not an .mmdb file, or is damaged', () => file('')],
    ['GEOIP_COUNTRY_DB', 'is not an .mmdb file, or is damaged', () => file(countries.subarray(0, -30))],
    ['GEOIP_ASN_DB', 'holds no AS numbers', () => file(countries)],
  ])('stop the start if %s names a file that %s', async (setting, fault, make) => {
    const path = make();
    await expect(startGeoIp({ [setting]: path })).rejects.toEqual(
      new StartupError(`${setting} names ${path}, which ${fault}.`),
    );
  });

  it('are checked when the API starts', async () => {
    await expect(startTestApi({ GEOIP_ASN_DB: file('<html>') })).rejects.toThrow(StartupError);
  });
});
