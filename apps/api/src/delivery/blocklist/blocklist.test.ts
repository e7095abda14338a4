import { describe, expect, it } from 'vitest';
import { allow, block, decide, forgetSubjectsBetweenTests, manyReports } from '../../../test/subjects.js';
import { DAY, HOUR, useTestApi } from '../../../test/test-api.js';

const api = useTestApi();
forgetSubjectsBetweenTests(api);

const IP = '203.0.113.42';

async function reportAll(...ips: string[]) {
  await (await api.reporter()).batch(ips.map((ip) => ({ ip, category: 'brute_force' })));
}

describe('a list', () => {
  it('is in numeric order, IPv4 first, with no overlaps', async () => {
    await reportAll('2001:db8:1::1', '203.0.113.10', '203.0.113.9', '198.51.100.7', '2001:db8:2::1');
    await block(api, '198.51.100.0/24');
    await block(api, '2001:db8:2::/48');
    const { list } = await api.consumer();
    const ipv4 = ['198.51.100.0/24', '203.0.113.9', '203.0.113.10'];
    const ipv6 = ['2001:db8:1::/64', '2001:db8:2::/48'];
    expect(await list()).toEqual([...ipv4, ...ipv6]);
    expect(await list('?family=4')).toEqual(ipv4);
    expect(await list('?family=6')).toEqual(ipv6);
  });

  it('comes commented, and as a RouterOS script', async () => {
    const { list } = await api.consumer();
    expect(await list()).toEqual([]);
    expect(await list('?format=commented')).toEqual(['# IRDB blocklist: 0 entries']);
    await reportAll(IP, '2001:db8::1');
    expect(await list('?format=commented')).toEqual(['# IRDB blocklist: 2 entries', IP, '2001:db8::/64']);
    expect(await list('?format=mikrotik&family=4')).toEqual([
      '/ip firewall address-list',
      'remove [find where list="irdb"]',
      `add list=irdb address=${IP}`,
    ]);
  });

  it('explains its entries in JSON, with the score as of the last report', async () => {
    const { report } = await api.reporter();
    await report(IP);
    await report(IP, { category: 'scanner', count: 2 });
    await block(api, '198.51.100.0/24');
    await decide(api, 'ban', '192.0.2.1');
    const entries = [
      {
        ip_or_cidr: '192.0.2.1',
        reason: 'reputation',
        categories: [],
        score: 0,
        expires_at: api.clock.in(51 * HOUR),
      },
      { ip_or_cidr: '198.51.100.0/24', reason: 'manual_block', categories: [], score: 0, expires_at: null },
      {
        ip_or_cidr: IP,
        reason: 'score',
        categories: ['scanner', 'brute_force'],
        score: 2,
        expires_at: api.clock.in(2 * DAY),
      },
    ];
    api.clock.advance(HOUR);
    const { pull } = await api.consumer();
    expect((await pull('?format=json')).body.entries).toEqual(entries);
    await report(IP, { category: 'spam', count: 8 });
    expect((await pull('?format=json')).body.entries[2].score).toBe(8);
  });

  it('merges neighbours only when asked, and then expires with the first of them', async () => {
    await reportAll('203.0.113.0', '203.0.113.1', '203.0.113.4');
    await block(api, '203.0.113.2/31');
    const { list, pull } = await api.consumer();
    expect(await list()).toHaveLength(4);
    expect(await list('?aggregate=true')).toEqual(['203.0.113.0/30', '203.0.113.4']);
    expect((await pull('?aggregate=true&format=json')).body).toMatchObject({
      count: 2,
      entries: [
        { ip_or_cidr: '203.0.113.0/30', reason: 'score', expires_at: api.clock.in(DAY) },
        { ip_or_cidr: '203.0.113.4', score: 1 },
      ],
    });
  });

  it('has the eight prefixes around an allowed address, in every form', async () => {
    await block(api, '203.0.113.0/24');
    await decide(api, 'ban', IP);
    const { list, pull, check } = await api.consumer();
    expect(await list()).toEqual(['203.0.113.0/24']);
    await allow(api, `::ffff:${IP}`);
    const around = ['0/27', '32/29', '40/31', '43', '44/30', '48/28', '64/26', '128/25'].map(
      (end) => `203.0.113.${end}`,
    );
    expect(await list()).toEqual(around);
    expect(await list('?aggregate=true')).toEqual(around);
    expect((await pull('?format=json')).body.entries.map(({ ip_or_cidr }) => ip_or_cidr)).toEqual(around);
    expect(await check(IP)).toMatchObject({ listed: false, reason: 'allowlist', expires_at: null });
  });

  it('refuses options that it does not know', async () => {
    const { body } = await (await api.consumer()).pull('?format=xml&family=5&aggregate=maybe');
    expect(Object.keys(body.details)).toEqual(['format', 'family', 'aggregate']);
  });

  it('shows a report in the very next pull, however long it is', async () => {
    const [{ report, batch }, { list, pull }] = [await api.reporter(), await api.consumer()];
    for (let first = 0; first < 12_000; first += 1000) await batch(manyReports(1000, { first }));
    for (let host = 1; host <= 3; host++) {
      await report(`203.0.113.${host}`);
      expect((await list()).slice(11_999 + host)).toEqual([`203.0.113.${host}`]);
    }
    expect((await pull('?format=json')).body.entries).toHaveLength(12_003);
  });
});

describe('a policy', () => {
  it('leaves out special-use space unless it includes private', async () => {
    await reportAll('10.0.0.1', '100.64.0.1', '127.0.0.1', '224.0.0.1', 'fe80::1');
    await block(api, '192.168.0.0/15');
    const [usual, inclusive] = [await api.consumer(), await api.consumer({ include_private: true })];
    expect(await usual.list()).toEqual(['192.169.0.0/16']);
    expect(await usual.check('10.0.0.1')).toMatchObject({ listed: false, reason: 'special_use' });
    expect(await inclusive.list()).toEqual([
      '10.0.0.1',
      '100.64.0.1',
      '127.0.0.1',
      '192.168.0.0/15',
      '224.0.0.1',
      'fe80::/64',
    ]);
    expect((await inclusive.check('10.0.0.1')).listed).toBe(true);
  });

  it('waits for min_reporters', async () => {
    const { list } = await api.consumer('cautious');
    await (await api.reporter()).report(IP, { count: 100 });
    await (await api.reporter({ trust: 0 })).report(IP);
    expect(await list()).toEqual([]);
    await reportAll(IP);
    expect(await list()).toEqual([IP]);
  });

  it('overrides its threshold by category, and follows a change at once', async () => {
    const { list, policyId } = await api.consumer({ threshold: 5, thresholds: { spam: 1, scanner: null } });
    await (
      await api.reporter()
    ).batch([
      { ip: '192.0.2.1', category: 'spam' },
      { ip: '192.0.2.2', category: 'scanner', count: 100 },
      { ip: '192.0.2.3', category: 'malware', count: 4 },
    ]);
    expect(await list()).toEqual(['192.0.2.1']);
    await api.admin('PATCH', `policies/${policyId}`, { threshold: 4 });
    expect(await list()).toEqual(['192.0.2.1', '192.0.2.3']);
  });
});

describe('with no job', () => {
  it.each([
    ['a score', DAY, () => reportAll(IP)],
    ['a ban', 51 * HOUR, () => decide(api, 'ban', IP)],
    ['a block', HOUR, () => block(api, IP, { expires_at: api.clock.in(HOUR) })],
  ])('%s leaves at its moment', async (_, lifetime, listIt) => {
    const { list, check } = await api.consumer();
    expect(await list()).toEqual([]);
    await listIt();
    expect((await check(IP)).expires_at).toBe(api.clock.in(lifetime));
    api.clock.advance(lifetime - 1);
    expect([await list(), (await check(IP)).listed]).toEqual([[IP], true]);
    api.clock.advance(1);
    expect([await list(), (await check(IP)).listed]).toEqual([[], false]);
  });

  it('an allowlist entry stops protecting', async () => {
    const { list } = await api.consumer();
    await block(api, IP);
    await allow(api, '203.0.113.0/24', { expires_at: api.clock.in(HOUR) });
    expect(await list()).toEqual([]);
    api.clock.advance(HOUR);
    expect(await list()).toEqual([IP]);
  });

  it("an address that has recovered no longer hides its network's standing", async () => {
    const { check } = await api.consumer();
    await reportAll(IP);
    api.clock.advance(30 * DAY);
    await decide(api, 'ban', '203.0.113.0/24');
    expect(await check(IP)).toMatchObject({ listed: true, reason: 'reputation', reputation: 0 });
  });
});

describe('when the clock is set back', () => {
  it('entries and allowances that had expired are in force again', async () => {
    const { list } = await api.consumer();
    await block(api, IP, { expires_at: api.clock.in(HOUR) });
    await block(api, '192.0.2.1');
    await allow(api, '192.0.2.1', { expires_at: api.clock.in(HOUR) });
    api.clock.advance(2 * HOUR);
    expect(await list()).toEqual(['192.0.2.1']);
    api.clock.advance(-2 * HOUR);
    expect(await list()).toEqual([IP]);
  });

  it('a new report of an address that had left brings it back', async () => {
    const [{ report }, { list }] = [await api.reporter(), await api.consumer()];
    await report(IP);
    api.clock.advance(DAY);
    expect(await list()).toEqual([]);
    api.clock.advance(-HOUR);
    await report(IP);
    api.clock.advance(2 * HOUR);
    expect(await list()).toEqual([IP]);
  });
});

describe('a check', () => {
  it('gives the score as it is now', async () => {
    const { check } = await api.consumer();
    expect(await check('2001:DB8::1')).toEqual({
      ip: '2001:db8::1',
      listed: false,
      reason: null,
      score: 0,
      reputation: 100,
      categories: [],
      expires_at: null,
    });
    await (await api.reporter()).report('2001:db8::2', { count: 4 });
    api.clock.advance(DAY);
    expect(await check('2001:db8::1')).toEqual({
      ip: '2001:db8::1',
      listed: true,
      reason: 'score',
      score: 2,
      reputation: 84,
      categories: ['brute_force'],
      expires_at: api.clock.in(2 * DAY),
    });
  });
});
