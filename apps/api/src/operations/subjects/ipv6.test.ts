import { expect, it } from 'vitest';
import { compatClient } from '../../../test/compat.js';
import { allow, block, decide } from '../../../test/subjects.js';
import { startTestApi } from '../../../test/test-api.js';

const TEREDO = '2001:0:4136:e378:8000:63bf:3fff:fdd2';
const NAT64 = '64:ff9b::cb00:7107';

it('takes a NAT64 address for the IPv4 one behind it, and a Teredo address for itself', async () => {
  const api = await startTestApi();
  const [{ report }, { list, check }] = [await api.reporter(), await api.consumer({ include_private: true })];
  expect((await report('64:ff9b::203.0.113.7')).body.ip).toBe(NAT64);
  await report(TEREDO);
  await (
    await compatClient(api, 'iprepd')
  ).put('/violations/type/ip/64:ff9b::203.0.113.8', { violation: 'spam' });
  expect(await list()).toEqual(['203.0.113.7', '203.0.113.8', TEREDO]);
  expect(await check(NAT64)).toMatchObject({ ip: NAT64, listed: true, score: 1 });
  expect((await check(TEREDO.replace(/2$/, '3'))).listed).toBe(false);
  expect((await api.admin('GET', 'ips/203.0.113.7')).body.reports).toMatchObject([{ ip: NAT64 }]);

  await allow(api, '203.0.113.7');
  expect(await check(NAT64)).toMatchObject({ listed: false, reason: 'allowlist' });
  await decide(api, 'unban', '64:ff9b::203.0.113.8');
  expect(await list()).toEqual([TEREDO]);
});

it.each([
  ['64', '128', '2001:db8::/64'],
  ['64', '48', '2001:db8::/64'],
  ['128', '64', '2001:db8::1'],
  ['56', '64', '2001:db8::/56'],
])('explains and unbans an address after IPV6_PREFIX went from %s to %s', async (before, after, listed) => {
  const api = await startTestApi({ IPV6_PREFIX: before });
  const [{ report }, { list }] = [await api.reporter(), await api.consumer()];
  const iprepd = await compatClient(api, 'iprepd');
  await report('2001:db8::1', { count: 3 });
  await decide(api, 'ban', '2001:db8::1');
  api.environment = { IPV6_PREFIX: after };
  await api.restart();

  expect(await list()).toEqual([listed]);
  expect((await api.admin('GET', 'ips/2001:db8::1')).body).toMatchObject({
    score: 3,
    reputation: 0,
    scores: [{ category: 'brute_force', history: [{ score: 3 }] }],
    reporters: [{ counted: 1 }],
    reports: [{ ip: '2001:db8::1' }],
  });
  expect((await iprepd.get('/type/ip/2001:db8::1')).body.reputation).toBe(0);
  expect((await decide(api, 'unban', '2001:db8::1')).body).toMatchObject({ status: 'unlisted', score: 0 });
  expect(await list()).toEqual([]);
});

it("leaves the ban of a wider network alone at an address's unban", async () => {
  const api = await startTestApi();
  await decide(api, 'ban', '2001:db8::/48');
  expect((await decide(api, 'unban', '2001:db8::1')).body.status).toBe('listed');
});

it.each(['2001:db8::1', '2001:db8::/64'])(
  'says that an address is blocked by a block on %s',
  async (cidr) => {
    const api = await startTestApi();
    await block(api, cidr);
    expect((await api.admin('GET', 'ips/2001:db8::1')).body.blocked).toBe(true);
    expect((await api.admin('GET', 'ips/2001:db8:0:1::1')).body.blocked).toBe(false);
  },
);
