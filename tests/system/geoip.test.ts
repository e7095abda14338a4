/** MaxMind's own test databases (https://github.com/maxmind/MaxMind-DB), through the built product. */
import { bearer } from '@irdb/harness/credentials';
import { Installation, type RunningIrdb } from '@irdb/harness/installation';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { realData } from './real-data.js';

const env = {
  GEOIP_COUNTRY_DB: realData('GeoLite2-Country-Test.mmdb'),
  GEOIP_ASN_DB: realData('GeoLite2-ASN-Test.mmdb'),
};

const installation = new Installation();
let irdb: RunningIrdb;

beforeAll(async () => {
  irdb = await installation.start({ env });
});
afterAll(() => installation.remove());

test.each([
  ['81.2.69.142', { country: 'GB', asn: null }],
  ['89.160.20.112', { country: 'SE', asn: 29518, as_org: 'Bredband2 AB' }],
  ['2001:218::1', { country: 'JP' }],
  // Not in MaxMind's file, so from the built-in one.
  ['8.8.8.8', { country: 'US' }],
  ['10.0.0.1', { country: null, asn: null, as_org: null }],
])('%s is located as %j', async (ip, location) => {
  const reply = await fetch(`${irdb.url}/api/v1/admin/ips/${ip}`, {
    headers: bearer(irdb.credentials.adminToken),
  });
  expect(await reply.json()).toMatchObject(location);
});
