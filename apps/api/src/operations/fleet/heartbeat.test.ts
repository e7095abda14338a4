import { describe, expect, it } from 'vitest';
import { holdLock } from '../../../test/faults.js';
import { joinedHost } from '../../../test/hosts.js';
import { metric } from '../../../test/metrics.js';
import { DAY, HOUR, SECOND, useTestApi } from '../../../test/test-api.js';

const api = useTestApi({ TRUSTED_PROXIES: '127.0.0.1' });

let blocked = 0;
const changeTheList = () => api.create('blocks', { cidr: `198.51.100.${++blocked}`, reason: 'test' });
const stateOf = async (host, at = api) => {
  const { in_sync, attention } = await host.shown(at);
  return [in_sync, ...attention];
};

describe('a heartbeat', () => {
  it('is shown, and answered with the settings', async () => {
    const host = await joinedHost(api, {}, { mode: 'observe' });
    const said = {
      ...{ version: '1.2.3', firewall: 'nftables', entries: 12, local_bans: 2, unsent_reports: 3 },
      logs: [{ name: '/var/log/auth.log', parsed: 90, unparsed: 10, problem: null }],
      problems: ['The disk is full.'],
    };
    const { body } = await host.beat({ ...said, mode: 'observe' });
    const { etag } = (await host.allowlist()).body;
    expect(body).toEqual({ mode: 'observe', heartbeat_seconds: 10, allowlist_etag: etag });
    expect(await host.shown()).toMatchObject({
      ...said,
      ...{ applied_mode: 'observe', address: '127.0.0.1', last_seen_at: api.clock.in(0) },
      ...{ in_sync: true, attention: [] },
    });
  });

  it('needs no write lock, and adds nothing to the change feed or the audit log', async () => {
    const host = await joinedHost(api);
    const sizes = () =>
      api.sql('SELECT (SELECT count(*) FROM changes) a, (SELECT count(*) FROM audit_log) b');
    const before = await sizes();
    const lock = await holdLock(api.databaseUrl);
    for (const dropped of [1, 2]) expect((await host.beat({ dropped })).status).toBe(200);
    expect((await host.shown()).last_day.dropped).toBe(2);
    await lock.release();
    expect(await sizes()).toEqual(before);
  });

  it.each([
    ['nothing', {}],
    ['no body', undefined],
    ['no object', [1]],
    ['unknown fields and values', { mode: 'tarpit', temperature: { '\0': 1 } }],
    ['other types', { version: 2, etag: {}, entries: '9', logs: 'none', problems: [null, {}], dropped: [] }],
  ])('with %s is taken', async (_what, body) => {
    const host = await joinedHost(api);
    expect((await host.send(body)).status).toBe(200);
    expect(await host.shown()).toMatchObject({
      ...{ last_seen_at: api.clock.in(0), applied_mode: null, version: null, entries: null },
      ...{ in_sync: false, logs: [], problems: [], last_day: { dropped: 0 } },
    });
  });

  it('is cut to its limits, which hides no log that has a problem', async () => {
    const host = await joinedHost(api);
    const logs = [...Array(500).fill({ name: '😀'.repeat(500), parsed: 1.9 }), 7, { problem: 'gone\n' }];
    const text = JSON.stringify({
      ...{ version: 'a\0b\ud800\u202e\x1b', firewall: 'pf', logs, problems: Array(99).fill('x'.repeat(999)) },
      ...{ entries: -5, detections: 2 ** 64, dropped: 'huge' },
    });
    expect((await host.send(text.replace('"huge"', '1e999'))).status).toBe(200);
    await host.send(text.replace('{', '{"run":"next",'));
    expect(await host.shown()).toMatchObject({
      ...{
        version: 'a b\ufffd  ',
        firewall: 'pf',
        entries: 0,
        last_day: { detections: 1e12, dropped: 1e12 },
      },
      logs: [
        { name: '', parsed: 0, unparsed: 0, problem: 'gone ' },
        ...Array(49).fill({ name: `${'😀'.repeat(99)}\ufffd…`, parsed: 1, unparsed: 0, problem: null }),
      ],
      problems: Array(10).fill(`${'x'.repeat(299)}…`),
    });
  });

  it('from a new address protects that address', async () => {
    const host = await joinedHost(api);
    api.clock.advance(2 * HOUR);
    await host.send({}, api, { 'x-forwarded-for': '203.0.113.77' });
    expect((await host.shown()).address).toBe('203.0.113.77');
    await expect
      .poll(async () => (await host.allowlist()).body.entries, { timeout: 20 * SECOND })
      .toContain('203.0.113.77');
  });
});

describe('the counts', () => {
  const dropsOf = async (host, hours: number) =>
    (await api.admin('GET', `hosts/${host.id}/counts?hours=${hours}`)).body.items.map(
      ({ dropped }) => dropped,
    );

  it('go by the hour, with no gaps', async () => {
    const host = await joinedHost(api);
    await host.beat({ detections: 1, dropped: 10, observed: 100 });
    api.clock.advance(2 * HOUR);
    await host.beat({ detections: 3, dropped: 15, observed: 100 });
    expect((await api.admin('GET', `hosts/${host.id}/counts?hours=3`)).body.items).toEqual([
      { hour: api.clock.in(-2 * HOUR), detections: 1, dropped: 10, observed: 100 },
      { hour: api.clock.in(-HOUR), detections: 0, dropped: 0, observed: 0 },
      { hour: api.clock.in(0), detections: 2, dropped: 5, observed: 0 },
    ]);
    api.clock.advance(22 * HOUR);
    expect((await host.shown()).last_day).toEqual({ detections: 2, dropped: 5, observed: 0 });
  });

  it.each([
    ['a repeated or late heartbeat', 'a:5 a:5 a:9 a:7 a:10', 10],
    ['a restart of the agent', 'a:5 b:7 b:8', 13],
    ['a late heartbeat of the last run', 'a:5 b:2 a:6 b:3', 9],
    ['a heartbeat with no total', 'a:5 a: a:6', 6],
    ['an agent that names no run', ':5 :5 : :2 :3', 8],
  ])('are right after %s', async (_what, heartbeats, total) => {
    const host = await joinedHost(api);
    for (const [run, dropped] of heartbeats.split(' ').map((each) => each.split(':')))
      await host.send({ run: run || undefined, dropped: dropped ? Number(dropped) : undefined });
    expect(await dropsOf(host, 1)).toEqual([total]);
  });

  it('are right when two replicas take the same heartbeat at once', async () => {
    const host = await joinedHost(api);
    const replica = await api.replica();
    for (const dropped of [5, 8]) {
      // Both read the last status, and then wait to write.
      const lock = await holdLock(api.databaseUrl, 'LOCK host_counts IN SHARE MODE');
      const replies = [api, replica].map((to) => host.send({ run: 'a', dropped }, to));
      await lock.waitedForBy(2);
      await lock.release();
      expect((await Promise.all(replies)).map(({ status }) => status)).toEqual([200, 200]);
      expect(await dropsOf(host, 1)).toEqual([dropped]);
    }
  });

  it('are pruned after 90 days, and codes once they have expired', async () => {
    const host = await joinedHost(api);
    await host.beat({ dropped: 1 });
    api.clock.advance(90 * DAY + HOUR);
    await host.beat({ dropped: 3 });
    const { id } = await api.create('host-codes', {});
    await api.admin('POST', 'jobs/trigger/prune-reports');
    await expect.poll(() => api.sql('SELECT id FROM host_codes')).toEqual([{ id }]);
    expect(await api.sql('SELECT dropped::int FROM host_counts')).toEqual([{ dropped: 2 }]);
  });
});

describe('a host', () => {
  it('is in sync while its list is at most 5 s old, and behind after half a minute', async () => {
    const host = await joinedHost(api);
    const etag = (await host.pull()).headers.get('etag');
    await changeTheList();
    await host.pull();
    const stateAfter = async (seconds: number, fields: object) => {
      api.clock.advance(seconds * SECOND);
      await host.beat(fields);
      return stateOf(host);
    };
    expect(await stateAfter(5, { etag })).toEqual([true]);
    expect(await stateAfter(1, { etag })).toEqual([false]);
    expect(await stateAfter(24, { etag: null })).toEqual([false]);
    expect(await stateAfter(1, { etag: '"unknown"' })).toEqual([false, 'behind']);
    expect(await stateAfter(1, {})).toEqual([true]);
  });

  it('is behind if it stays in the old mode after it has been told the new one', async () => {
    const host = await joinedHost(api);
    await host.beat();
    await api.admin('PATCH', `hosts/${host.id}`, { mode: 'observe' });
    await host.beat();
    expect(await stateOf(host)).toEqual([true]);
    await host.beat();
    expect(await stateOf(host)).toEqual([true, 'behind']);
    await host.beat({ mode: 'observe' });
    expect(await stateOf(host)).toEqual([true]);
  });

  it('is blind with no log, a log that has a problem, or one that hardly parses', async () => {
    const host = await joinedHost(api);
    const isBlind = async (...logs: object[]) => {
      await host.beat({ logs });
      return (await host.shown()).attention.includes('blind');
    };
    expect(await isBlind()).toBe(true);
    expect(await isBlind({ parsed: 9 }, { problem: 'Permission denied' })).toBe(true);
    expect(await isBlind({ parsed: 9 }, { parsed: 0, unparsed: 20 })).toBe(true);
    expect(await isBlind({ parsed: 3, unparsed: 1000 })).toBe(true);
    expect(await isBlind({ parsed: 0, unparsed: 0 }, { parsed: 0, unparsed: 2 })).toBe(false);
    expect(await isBlind({ parsed: 500, unparsed: 1000 })).toBe(false);
  });

  it('is silent after a minute, even if it never spoke, but not to a server that has just started', async () => {
    const [host, mute] = [await joinedHost(api), await joinedHost(api)];
    await host.beat({ dropped: 4 });
    api.clock.advance(60 * SECOND);
    expect([await stateOf(host), await stateOf(mute)]).toEqual([[true], [false]]);
    api.clock.advance(SECOND);
    expect([await stateOf(host), await stateOf(mute)]).toEqual([
      [false, 'silent'],
      [false, 'silent'],
    ]);

    const started = await api.replica();
    expect([await stateOf(host, started), await stateOf(mute, started)]).toEqual([[false], [false]]);
    api.clock.advance(61 * SECOND);
    await host.beat({ dropped: 6 }, started);
    expect([await stateOf(host), await stateOf(mute, started)]).toEqual([[true], [false, 'silent']]);
    expect((await host.shown()).last_day.dropped).toBe(6);
  });

  it('that needs attention is in the filtered list, the stats and the metrics', async () => {
    const names = ['silent', 'blind', 'behind', 'well'];
    const hosts = [];
    for (const name of names) hosts.push(await joinedHost(api, { name: `"${name}" É` }));
    api.clock.advance(HOUR);
    await hosts[1].beat({ logs: [] });
    await hosts[2].beat({ mode: 'observe' });
    await hosts[3].beat();

    const listed = async (query: string) => {
      const { total, items } = (await api.admin('GET', `hosts?q=é&${query}`)).body;
      return [total, ...items.map(({ id }) => id)];
    };
    expect(await listed('page=2&page_size=2')).toEqual([4, hosts[2].id, hosts[3].id]);
    expect(await listed('attention=true&page=2&page_size=2')).toEqual([3, hosts[2].id]);

    const stats = (await api.admin('GET', 'stats')).body;
    expect(stats.hosts).toBe((await api.admin('GET', 'hosts')).body.total);
    for (const [at, name] of names.slice(0, 3).entries()) {
      expect(stats.attention[`${name}_hosts`].at(-1)).toEqual(await hosts[at].shown());
      expect(await metric(api, `irdb_host_${name}{host="\\"${name}\\" É"}`)).toBe(1);
      expect(await metric(api, `irdb_host_${name}{host="\\"well\\" É"}`)).toBe(0);
    }
  });
});

it("a host's allowlist has all that a report can't list under its policy, and no overlaps", async () => {
  const { id: policy_id } = await api.create('policies', {
    name: 'lan',
    threshold: 1,
    include_private: true,
  });
  const [usual, inner] = [await joinedHost(api), await joinedHost(api, {}, { policy_id })];
  const before = (await usual.allowlist()).body;
  await api.create('allowlist', { cidr: '10.1.0.0/16', reason: 'office' });
  await api.create('allowlist', { cidr: '192.0.2.0/28', reason: 'guests', expires_at: api.clock.in(HOUR) });

  const { etag, entries } = (await usual.allowlist()).body;
  expect(entries).toEqual(expect.arrayContaining(['10.0.0.0/8', '192.0.2.0/28', 'fe80::/10']));
  expect(entries).not.toContain('10.1.0.0/16');
  expect(etag).not.toBe(before.etag);
  expect((await inner.allowlist()).body.entries).toContain('10.1.0.0/16');

  api.clock.advance(HOUR);
  expect((await usual.send({})).body.allowlist_etag).toBe(before.etag);
});
