import { describe, expect, it } from 'vitest';
import { forgetSubjectsBetweenTests, manyReports } from '../../../test/subjects.js';
import { DAY, HOUR, useTestApi } from '../../../test/test-api.js';

const api = useTestApi();
forgetSubjectsBetweenTests(api);

const IP = '203.0.113.42';
const detail = async (ip = IP, on = api) => (await on.admin('GET', `ips/${ip}`)).body;
const stored = async () => (await api.sql('SELECT id FROM reports')).length;

describe('a report', () => {
  it('is logged as it was sent, under the id of its receipt', async () => {
    const { id, report } = await api.reporter();
    const metadata = JSON.parse('{"__proto__": {"a": [1, null]}, "text": "\\"{a,b}\\\\u0000 NULL 🦊"}');
    const { status, body } = await report(IP, { count: 3, metadata });
    expect(status).toBe(202);
    expect((await detail()).reports).toMatchObject([
      {
        id: body.report_id,
        ip: IP,
        category: 'brute_force',
        reporter_id: id,
        count: 3,
        received_at: body.received_at,
      },
    ]);
    expect(Object.entries((await detail()).reports[0].metadata).sort()).toEqual(Object.entries(metadata));
  });

  it('adds count × weight × trust to a score that halves', async () => {
    await api.create('categories', { slug: 'Heavy', weight: 4, half_life_seconds: 3600 });
    const { report } = await api.reporter({ trust: 0.5 });
    await report(IP, { category: 'Heavy', count: 3 });
    expect((await detail()).score).toBe(6);
    api.clock.advance(HOUR);
    await report(IP, { category: 'Heavy' });
    await report(IP, { category: 'spam' });
    expect((await detail()).scores).toMatchObject([
      { category: 'Heavy', score: 5 },
      { category: 'spam', score: 0.5 },
    ]);
  });

  it("takes the penalty off the reputation, down to the category's limit", async () => {
    await api.create('categories', {
      slug: 'mild',
      weight: 1,
      half_life_seconds: 60,
      penalty: 15,
      decrease_limit: 60,
    });
    const { report } = await api.reporter();
    await report(IP, { category: 'mild', count: 2 });
    expect((await detail()).reputation).toBe(70);
    await report(IP, { category: 'mild', count: 100 });
    expect((await detail()).reputation).toBe(60);
    api.clock.advance(DAY);
    expect(await detail()).toMatchObject({ reputation: 84, reviewed: false });
  });

  it('from a reporter with no trust is logged and counts for nothing', async () => {
    await (await api.reporter({ trust: 0 })).report(IP, { count: 100 });
    expect(await detail()).toMatchObject({
      status: 'unlisted',
      score: 0,
      reputation: 100,
      reports: [{ trust: 0 }],
    });
  });

  it('of a mapped address is one of the IPv4 address', async () => {
    const { report } = await api.reporter();
    for (const ip of [IP, `::ffff:${IP}`, '::FFFF:cb00:712a']) expect((await report(ip)).body.ip).toBe(IP);
    expect((await detail()).score).toBe(3);
  });

  it('keeps its IPv6 address and counts against the /64', async () => {
    const { report } = await api.reporter();
    await report('2001:db8::1');
    await report('2001:db8::2');
    expect(await detail('2001:db8::3')).toMatchObject({
      subject: '2001:db8::/64',
      score: 2,
      reports: [{ ip: '2001:db8::2' }, { ip: '2001:db8::1' }],
    });
    expect(await (await api.consumer()).list()).toEqual(['2001:db8::/64']);
  });

  it.each([
    [{ ip: undefined }, 'ip', 'is required'],
    [{ ip: 7 }, 'ip', 'must be a valid IPv4 or IPv6 address'],
    [{ ip: '203.0.113.0/24' }, 'ip', 'must be a valid IPv4 or IPv6 address'],
    [{ category: 'Brute_Force' }, 'category', 'is not a known category'],
    [{ category: '' }, 'category', 'must not be empty'],
    [{ count: 0 }, 'count', 'must be at least 1'],
    [{ count: 1.5 }, 'count', 'must be a whole number'],
    [{ count: 10_001 }, 'count', 'must be at most 10000'],
    [{ metadata: [] }, 'metadata', 'must be an object'],
    [{ metadata: { a: 'é'.repeat(2045) } }, 'metadata', 'must be at most 4 KiB as JSON'],
    [{ cont: 2 }, 'cont', 'is not a known field'],
  ])('is refused by its field (%#)', async (fields, field, problem) => {
    const { body } = await (await api.reporter()).report(IP, fields);
    expect(body).toEqual({ error: 'validation_failed', details: { [field]: problem } });
    expect(await stored()).toBe(0);
  });

  it('is taken at the limits', async () => {
    const { report } = await api.reporter();
    expect((await report(IP, { count: 10_000, metadata: { a: 'é'.repeat(2044) } })).status).toBe(202);
    expect((await report(IP, { metadata: null })).status).toBe(202);
  });
});

describe('with IPV6_PREFIX=128', () => {
  const exact = useTestApi({ IPV6_PREFIX: '128' });

  it('an address counts alone', async () => {
    await (await exact.reporter()).report('2001:db8::1');
    expect(await (await exact.consumer()).list()).toEqual(['2001:db8::1']);
    expect((await detail('2001:db8::2', exact)).score).toBe(0);
  });
});

describe('a batch', () => {
  it('holds up to 1,000 reports, repeats included', async () => {
    const { batch } = await api.reporter();
    const reply = await batch([...manyReports(998), ...manyReports(1), ...manyReports(1, { count: 5 })]);
    expect(reply).toMatchObject({ status: 202, body: { accepted: 1000 } });
    expect(await stored()).toBe(1000);
    expect((await detail('198.18.0.0')).score).toBe(7);
  });

  it.each([
    [[], { reports: 'must not be empty' }],
    [manyReports(1001), { reports: 'must hold at most 1000 reports' }],
    [
      [...manyReports(2), { ip: 'x', category: 'spam' }],
      { 'reports.2.ip': 'must be a valid IPv4 or IPv6 address' },
    ],
    [[...manyReports(2), { ip: IP, category: 'x' }], { 'reports.2.category': 'is not a known category' }],
  ])('is stored whole or not at all (%#)', async (reports, details) => {
    expect((await (await api.reporter()).batch(reports)).body).toEqual({
      error: 'validation_failed',
      details,
    });
    expect(await stored()).toBe(0);
    expect((await detail('198.18.0.0')).score).toBe(0);
  });
});

describe('Idempotency-Key', () => {
  const KEY = { 'idempotency-key': 'a "key", with {odd} \\ characters' };

  it('replays the first reply, and counts once', async () => {
    const { report } = await api.reporter();
    const first = await report(IP, {}, KEY);
    api.clock.advance(HOUR);
    const second = await report(IP, {}, KEY);
    expect(second).toMatchObject({ status: 202, body: first.body });
    expect([first, second].map(({ headers }) => headers.get('idempotent-replayed'))).toEqual([null, 'true']);
    expect(await stored()).toBe(1);
  });

  it('replays a batch', async () => {
    const { batch } = await api.reporter();
    await batch(manyReports(3), KEY);
    expect((await batch(manyReports(3), KEY)).body).toEqual({ accepted: 3 });
    expect(await stored()).toBe(3);
  });

  it("can't be used for another request", async () => {
    const { report } = await api.reporter();
    await report(IP, {}, KEY);
    for (const change of [{ ip: '192.0.2.1' }, { category: 'spam' }, { count: 2 }, { metadata: { a: 1 } }]) {
      expect(await report(IP, change, KEY)).toMatchObject({
        status: 409,
        body: { error: 'idempotency_key_reused' },
      });
    }
    expect(await stored()).toBe(1);
  });

  it('is not used up by a request that was refused', async () => {
    const { report } = await api.reporter();
    expect((await report(IP, { category: 'unknown' }, KEY)).status).toBe(400);
    expect((await report(IP, {}, KEY)).status).toBe(202);
  });

  it('belongs to one reporter', async () => {
    for (const { report } of [await api.reporter(), await api.reporter()]) await report(IP, {}, KEY);
    expect(await stored()).toBe(2);
  });

  it('holds for simultaneous duplicates on two replicas, and after a restart', async () => {
    const { token, report } = await api.reporter();
    const replicas = [api, await api.replica()];
    const request = { token, headers: KEY, body: { ip: IP, category: 'brute_force' } };
    const replies = await Promise.all(
      Array.from({ length: 20 }, (_, at) => replicas[at % 2].request('POST', '/api/v1/report', request)),
    );
    await api.restart();
    replies.push(await report(IP, {}, KEY));
    expect(new Set(replies.map(({ text }) => text)).size).toBe(1);
    expect((await detail()).score).toBe(1);
  });

  it.each(['', 'k'.repeat(256), 'clé'])('must be short and printable (%#)', async (key) => {
    const { body } = await (await api.reporter()).report(IP, {}, { 'idempotency-key': key });
    expect(body.details).toEqual({ 'Idempotency-Key': 'must be 1 to 255 printable ASCII characters' });
  });
});
