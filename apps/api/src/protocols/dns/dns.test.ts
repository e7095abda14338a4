import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { parseAddress, parsePrefix, PrefixList } from '@irdb/addresses';
import { expect, it, onTestFinished } from 'vitest';
import { dnsPort, exchange, nameOf, question, ZONE } from '../../../test/dns.js';
import { subscribe } from '../../../test/feeds.js';
import { allow, block, decide } from '../../../test/subjects.js';
import { DAY, SECOND, TestApi, useTestApi } from '../../../test/test-api.js';

const environment = {
  DNS_PORT: '0',
  DNS_ZONE: `${ZONE}.`,
  DNS_POLICY: 'moderate',
  DNS_TTL: '30',
  DNS_ALLOW: '127.0.0.0/29',
};
const api = useTestApi(environment);

const ask = (name: string, type = 'A') => exchange(dnsPort(api), [question(name, type)]);
const reasonOf = async (ip: string) => String((await ask(nameOf(ip), 'TXT')).answers[0]?.data);

it('shows each change once it is acknowledged', async () => {
  expect((await ask(nameOf('203.0.113.7'))).rcode).toBe('NXDOMAIN');
  await (await api.reporter()).report('203.0.113.7');
  expect((await ask(nameOf('203.0.113.7'))).answers).toMatchObject([{ data: '127.0.0.2', ttl: 30 }]);
  expect(await reasonOf('203.0.113.7')).toBe('Listed by IRDB: score');
  await decide(api, 'unban', '203.0.113.7');
  expect((await ask(nameOf('203.0.113.7'))).rcode).toBe('NXDOMAIN');
});

it("keeps an operator's words out of the reason, and the TTL within the listing", async () => {
  await block(api, '203.0.113.8', { reason: 'Private note', expires_at: api.clock.in(10 * SECOND) });
  expect(await reasonOf('203.0.113.8')).toBe('Listed by IRDB: manual_block');
  api.clock.advance(2500);
  expect((await ask(nameOf('203.0.113.8'))).answers[0].ttl).toBe(7);
  api.clock.advance(7500);
  expect((await ask(nameOf('203.0.113.8'))).rcode).toBe('NXDOMAIN');
});

it('denies a name that is also the start of IPv6 names only while none of those is listed', async () => {
  expect((await ask(nameOf('2.0.0.1'))).rcode).toBe('NXDOMAIN');
  await block(api, '2001:db8:1::/48');
  expect(await ask(nameOf('2.0.0.1'))).toMatchObject({ rcode: 'NOERROR', answers: [] });
  expect((await ask(nameOf('2.0.0.2'))).rcode).toBe('NXDOMAIN');
  // The start of every NAT64 name, which answers for its IPv4 address.
  expect((await ask(nameOf('0.0.6.4'))).rcode).toBe('NOERROR');
  await block(api, '2.0.0.1');
  expect((await ask(nameOf('2.0.0.1'))).answers).toHaveLength(1);
});

it('agrees with the pulled list', async () => {
  const consumer = await api.consumer('moderate');
  const feed = await subscribe(api, '192.0.2.8/30\n192.0.2.200\n');
  await feed.refresh();
  await block(api, '192.0.2.0/29');
  await block(api, '10.0.0.1');
  await allow(api, '192.0.2.3');
  const reported = ['192.0.2.14', '2001:db8:2::1', '192.168.0.1'];
  await (await api.reporter()).batch(reported.map((ip) => ({ ip, category: 'spam' })));
  const probes = [...reported, '10.0.0.1', '192.0.2.200', '2001:db8:2::ffff', '2001:db8:3::1'];
  probes.push(...Array.from({ length: 16 }, (_, host) => `192.0.2.${host}`));

  const outcomes = new Set();
  const change = (fields) => () => api.admin('PATCH', `policies/${consumer.policyId}`, fields);
  for (const step of [
    change({}),
    change({ feed_ids: [feed.id] }),
    change({ include_private: true }),
    change({ max_entries: 4 }),
    change({ max_entries: null }),
    () => api.clock.advance(60 * DAY),
  ]) {
    await step();
    const replies = await Promise.all(probes.map((ip) => ask(nameOf(ip))));
    const listed = probes.filter((_, at) => replies[at].answers.length > 0);
    const pulled = PrefixList.from((await consumer.list()).map(parsePrefix));
    expect(listed).toEqual(probes.filter((ip) => pulled.covers(parseAddress(ip))));
    outcomes.add(listed.join());
  }
  expect(outcomes.size).toBe(5);
  expect(await reasonOf('192.0.2.200')).toBe('Listed by IRDB: feed');
});

it('answers only the networks that may ask', async () => {
  const from = (source: string) => exchange(dnsPort(api), [question(nameOf('127.0.0.2'))], source);
  expect((await from('127.0.0.7')).answers).toHaveLength(1);
  expect(await from('127.0.0.8')).toMatchObject({ rcode: 'REFUSED', answers: [], authorities: [] });
});

it('passes over a response and a scrap, and answers what follows', async () => {
  const name = nameOf('127.0.0.2');
  const packets = [question(name, 'A', { type: 'response', id: 1 }), Buffer.alloc(0), question(name)];
  expect((await exchange(dnsPort(api), packets)).id).toBe(7);
});

it('fails, and says why, while no policy has the name', async () => {
  const { policyId } = await api.consumer('moderate');
  await api.admin('PATCH', `policies/${policyId}`, { name: 'renamed' });
  for (const ip of ['192.0.2.1', '198.51.100.1', '127.0.0.2']) {
    expect((await ask(nameOf(ip))).rcode).toBe('SERVFAIL');
  }
  expect(api.logs.filter((line) => line.includes('DNS_POLICY names no policy'))).toHaveLength(1);

  const successor = await api.create('policies', { name: 'moderate', threshold: 1 });
  expect((await ask(nameOf('192.0.2.1'))).answers).toHaveLength(1);
  await api.admin('DELETE', `policies/${successor.id}`);
  expect((await ask(nameOf('192.0.2.1'))).rcode).toBe('SERVFAIL');
  await api.admin('PATCH', `policies/${policyId}`, { name: 'moderate' });
});

const startWith = (settings: object) =>
  Object.assign(new TestApi({ ...environment, ...settings }), { databaseUrl: api.databaseUrl }).start();

it('does not start with a policy that does not exist', async () => {
  await expect(startWith({ DNS_POLICY: 'modest' })).rejects.toThrow(/DNS_POLICY is "modest".*moderate/);
});

it.each([
  ['TCP', () => createServer().listen(0, '127.0.0.1')],
  ['UDP', () => createSocket('udp4').bind(0, '127.0.0.1')],
])('names a port that is busy for %s', async (_, occupy) => {
  const holder = occupy();
  onTestFinished(() => void holder.close());
  await once(holder, 'listening');
  await expect(startWith({ DNS_PORT: String(holder.address().port) })).rejects.toThrow(/in use.*DNS_PORT/);
});

it.each([
  [{ DNS_ZONE: '', DNS_POLICY: '' }, /DNS_ZONE must be set.*\n.*DNS_POLICY must be set/],
  [{ DNS_ZONE: 'bl..example' }, /DNS_ZONE must be a domain name/],
  [{ DNS_ZONE: `${'a.'.repeat(95)}a` }, /DNS_ZONE must be at most 189/],
  [{ DNS_ALLOW: 'lan', DNS_TTL: '-1' }, /DNS_TTL must be.*\n.*DNS_ALLOW has "lan"/],
])('refuses the settings %j', async (settings, message) => {
  await expect(startWith(settings)).rejects.toThrow(message);
});
