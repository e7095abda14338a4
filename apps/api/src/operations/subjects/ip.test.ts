import { describe, expect, it } from 'vitest';
import { allow, block, decide, forgetSubjectsBetweenTests } from '../../../test/subjects.js';
import { DAY, HOUR, useTestApi } from '../../../test/test-api.js';

const api = useTestApi();
forgetSubjectsBetweenTests(api);

const IP = '203.0.113.42';
const detail = async (ip = IP) => (await api.admin('GET', `ips/${ip}`)).body;
const search = async (q: string) => (await api.admin('GET', `ips?q=${encodeURIComponent(q)}`)).body.items;

describe('search', () => {
  it('finds by the start of an address, a whole one or a CIDR', async () => {
    const ips = ['203.0.11.1', '203.0.113.4', IP, '2001:db8::1'];
    await (await api.reporter()).batch(ips.map((ip) => ({ ip, category: 'spam' })));
    await block(api, '203.0.112.0/23');
    const cases = {
      '': ['203.0.11.1', '203.0.113.4', IP, '2001:db8::/64', '203.0.112.0/23'],
      '203.0.11': ['203.0.11.1', '203.0.113.4', IP, '203.0.112.0/23'],
      '203.0.11.': ['203.0.11.1'],
      ' 203.0.113.4 ': ['203.0.113.4', IP, '203.0.112.0/23'],
      [`::ffff:${IP}`]: [IP, '203.0.112.0/23'],
      '203.0.113.32/27': [IP, '203.0.112.0/23'],
      '203.0.112.0/23': ['203.0.113.4', IP, '203.0.112.0/23'],
      '2001:DB': ['2001:db8::/64'],
      '2001:db8::ffff': ['2001:db8::/64'],
      '999.': [],
      '%': [],
    };
    for (const [q, expected] of Object.entries(cases)) {
      expect(
        (await search(q)).map(({ ip }) => ip),
        q,
      ).toEqual(expected);
    }
  });

  it('puts the highest present score first, with its status', async () => {
    const { report } = await api.reporter();
    await report('192.0.2.1', { count: 3 });
    await report('192.0.2.2');
    const earlier = api.clock.in(0);
    api.clock.advance(2 * DAY);
    await report('192.0.2.3');
    await allow(api, '192.0.2.3');
    await report('10.0.0.1', { count: 2 });
    expect(await search('')).toMatchObject([
      { ip: '10.0.0.1', status: 'unlisted', score: 2 },
      { ip: '192.0.2.3', status: 'allowlisted', score: 1 },
      {
        ip: '192.0.2.1',
        status: 'listed',
        score: 0.75,
        categories: ['brute_force'],
        last_report_at: earlier,
      },
      { ip: '192.0.2.2', status: 'listed', score: 0.25 },
    ]);
  });
});

describe('detail', () => {
  it('shows an unknown address as clean', async () => {
    await api.reporter();
    expect(await detail()).toMatchObject({
      status: 'unlisted',
      score: 0,
      reputation: 100,
      last_report_at: null,
      scores: [],
      reports: [],
    });
  });

  it('says which policy lists an address, and by what', async () => {
    await (await api.reporter()).report(IP);
    const wide = await block(api, '203.0.113.0/24', { expires_at: api.clock.in(2 * DAY) });
    await block(api, IP, { expires_at: api.clock.in(HOUR) });
    api.clock.advance(HOUR);
    expect(await detail()).toMatchObject({
      blocks: [wide],
      policies: [
        { policy: 'strict', listed: true, rule: 'score', via: IP },
        {
          policy: 'moderate',
          listed: true,
          rule: 'manual_block',
          via: wide.cidr,
          expires_at: wide.expires_at,
        },
        { policy: 'cautious', listed: true, rule: 'manual_block' },
      ],
    });

    const allowance = await allow(api, '203.0.113.32/27');
    const { policies, ...rest } = await detail();
    expect(rest).toMatchObject({ status: 'allowlisted', allowlist: [allowance] });
    expect(policies[0]).toMatchObject({ listed: false, rule: 'score', exemption: 'allowlist' });
  });

  it('has the latest 20 reports, and pages through the rest', async () => {
    await (
      await api.reporter()
    ).batch(Array.from({ length: 25 }, (_, at) => ({ ip: IP, category: 'spam', count: at + 1 })));
    expect((await detail()).reports).toHaveLength(20);
    const { body } = await api.admin('GET', `ips/${IP}/reports?page=2&page_size=23`);
    expect(body).toMatchObject({ total: 25, items: [{ count: 2 }, { count: 1 }] });
  });
});

describe('a ban', () => {
  it('sets the reputation to 0, reviewed, until it has recovered', async () => {
    expect((await decide(api, 'ban', IP)).body).toMatchObject({
      status: 'listed',
      reputation: 0,
      reviewed: true,
    });
    api.clock.advance(99 * HOUR);
    expect(await detail()).toMatchObject({ status: 'unlisted', reputation: 99, reviewed: true });
    api.clock.advance(HOUR);
    expect(await detail()).toMatchObject({ reputation: 100, reviewed: false });
  });

  it("covers an IPv6 address's /64", async () => {
    await decide(api, 'ban', '2001:db8::1');
    expect(await (await api.consumer('cautious')).list()).toEqual(['2001:db8::/64']);
  });

  it.each(['2.0.0.0/7', '2000::/15', '::ffff:0:0/96'])(
    'is refused for %s, which is too wide',
    async (cidr) => {
      expect((await decide(api, 'ban', cidr)).body.details).toEqual({
        ip: expect.stringContaining('wider than'),
      });
    },
  );
});

describe('an unban', () => {
  it('clears the reputation, the scores and the exact block, and is audited', async () => {
    const { report } = await api.reporter();
    await report(IP, { count: 5 });
    await decide(api, 'ban', IP);
    const { id } = await block(api, IP);
    expect((await decide(api, 'unban', IP)).body).toMatchObject({
      status: 'unlisted',
      reputation: 100,
      reviewed: false,
      scores: [],
      blocks: [],
      reports: [{ count: 5 }],
    });
    expect((await api.admin('GET', 'audit?page_size=2')).body.items).toMatchObject([
      {
        action: 'ip.unbanned',
        entity_id: IP,
        before: { score: 5, reputation: 0 },
        after: { score: 0, reputation: 100 },
      },
      { action: 'block.deleted', entity_id: String(id) },
    ]);
    await report(IP);
    expect(await detail()).toMatchObject({ score: 1, reputation: 90, reviewed: false });
  });

  it('leaves a wider block, and shows it', async () => {
    const wide = await block(api, '203.0.113.0/24');
    expect((await decide(api, 'unban', IP)).body).toMatchObject({ status: 'listed', blocks: [wide] });
  });

  it('of an IPv6 address clears its /64 and its own block', async () => {
    await (await api.reporter()).report('2001:db8::2');
    await block(api, '2001:db8::1');
    await decide(api, 'unban', '2001:db8::1');
    expect(await (await api.consumer('strict')).list()).toEqual([]);
  });
});
