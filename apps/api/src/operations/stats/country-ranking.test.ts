import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ChunkedList, parsePrefix, PrefixList } from '@irdb/addresses';
import { scratchDirectory } from '@irdb/harness/fixtures';
import { expect, it } from 'vitest';
import { startGeoIp } from '../../../test/geoip.js';
import { mmdb } from '../../../test/mmdb.js';
import { CountryRanking } from './country-ranking.js';

const listOf = (...addresses: string[]) => PrefixList.from(addresses.map((each) => parsePrefix(each)!));

it('follows a changed list and a replaced GeoIP file at once', async () => {
  const path = join(scratchDirectory(), 'countries.mmdb');
  writeFileSync(path, mmdb({ '192.0.2.0/24': { country: 'SE' }, '203.0.113.0/24': { country: 'NO' } }));
  const { geoIp } = await startGeoIp({ GEOIP_COUNTRY_DB: path });
  const ranking = new CountryRanking(geoIp);

  const list = ChunkedList.of(listOf('10.0.0.1', '192.0.2.1', '192.0.2.2', '203.0.113.1'), 2);
  expect(await ranking.of(list)).toEqual([
    { country: 'SE', entries: 2 },
    { country: 'NO', entries: 1 },
  ]);

  const changed = list.patched(listOf('192.0.2.2'), listOf('203.0.113.2'));
  expect(changed.chunks[0]).toBe(list.chunks[0]);
  expect(await ranking.of(changed)).toEqual([
    { country: 'NO', entries: 2 },
    { country: 'SE', entries: 1 },
  ]);

  writeFileSync(path, mmdb({ '192.0.0.0/4': { country: 'FI' } }));
  await geoIp.reload();
  expect(await ranking.of(changed)).toEqual([{ country: 'FI', entries: 3 }]);
});
