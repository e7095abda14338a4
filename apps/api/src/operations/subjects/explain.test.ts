import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, it, onTestFinished } from 'vitest';
import { allow, block, decide, forgetSubjectsBetweenTests } from '../../../test/subjects.js';
import { DAY, HOUR, useTestApi } from '../../../test/test-api.js';

const api = useTestApi();
forgetSubjectsBetweenTests(api);

const IP = '203.0.113.7';
const detail = async (ip = IP) => (await api.admin('GET', `ips/${ip}`)).body;
const verdict = async (policyId: number, ip = IP) =>
  (await detail(ip)).policies.find((each) => each.policy_id === policyId);

async function feedOf(text: string, fields: object) {
  const server = createServer((_request, response) => response.end(text)).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');
  const feed = await api.create('feeds', { url: `http://127.0.0.1:${server.address().port}/`, ...fields });
  await api.admin('POST', `feeds/${feed.id}/refresh`);
  return feed;
}

describe('why', () => {
  it('names the category, the threshold and the end of a listing by score', async () => {
    const [first, second] = [await api.reporter(), await api.reporter()];
    const start = api.clock.in(0);
    await first.report(IP, { count: 4 });
    api.clock.advance(DAY);
    await second.report(IP, { count: 2 });
    const later = api.clock.in(0);
    api.clock.advance(DAY);

    const { policies, scores, reporters } = await detail();
    expect(policies.slice(1, 3)).toMatchObject([
      {
        policy: 'moderate',
        listed: true,
        rule: 'score',
        category: 'brute_force',
        expires_at: api.clock.in(2 * DAY),
      },
      { policy: 'cautious', listed: false, rule: null, thresholds: { brute_force: 2.5 }, min_reporters: 2 },
    ]);
    expect(scores[0].history).toEqual([
      { at: start, score: 4 },
      { at: later, score: 4 },
      { at: api.clock.in(0), score: 2 },
    ]);
    expect(reporters).toMatchObject([
      { reporter_id: first.id, reports: 1, events: 4, counted: 1, last_report_at: start },
      { reporter_id: second.id, reports: 1, events: 2 },
    ]);
  });

  it('names the block, and then the allowlist entry that saves it', async () => {
    const { policyId } = await api.consumer();
    const blocked = await block(api, '203.0.113.0/24');
    expect(await verdict(policyId)).toMatchObject({
      listed: true,
      rule: 'manual_block',
      block: blocked,
      expires_at: null,
    });
    const { id } = await allow(api, '203.0.113.4/30', { reason: 'The office' });
    expect(await verdict(policyId)).toMatchObject({
      listed: false,
      rule: 'manual_block',
      exemption: 'allowlist',
      allowed_by: { kind: 'entry', id, cidr: '203.0.113.4/30', name: 'The office' },
    });
  });

  it('names the feed that lists it, and the feed that saves it', async () => {
    const bad = await feedOf('192.0.2.0/24\n198.51.100.1\n', { name: 'bad' });
    const [consumer, other] = [await api.consumer({ feed_ids: [bad.id] }), await api.consumer()];
    await (await api.reporter()).report('198.51.100.1');
    expect(await verdict(consumer.policyId, '192.0.2.9')).toMatchObject({
      listed: true,
      rule: 'feed',
      via: '192.0.2.0/24',
      feed: { name: 'bad' },
    });
    expect((await verdict(other.policyId, '192.0.2.9')).listed).toBe(false);
    expect((await consumer.pull('?format=json')).body.entries).toMatchObject([
      { reason: 'feed', score: 0, expires_at: null },
      { reason: 'feed', score: 1, expires_at: null },
    ]);

    const good = await feedOf('192.0.2.0/25\n', { name: 'good', target: 'allowlist' });
    expect(await consumer.list()).toEqual(['192.0.2.128/25', '198.51.100.1']);
    expect((await verdict(consumer.policyId, '192.0.2.9')).allowed_by).toMatchObject({
      kind: 'feed',
      id: good.id,
      cidr: '192.0.2.0/25',
    });
  });

  it('shows reports from before an unban, but not in the history', async () => {
    const reporter = await api.reporter();
    await reporter.report(IP, { count: 8 });
    await decide(api, 'unban', IP);
    await reporter.report(IP);
    expect(await detail()).toMatchObject({
      reports: [{ status: 'counted' }, { status: 'cleared' }],
      scores: [{ history: [{ score: 1 }] }],
    });
  });
});

describe('reviewed', () => {
  it('lets a low reputation list an address, without restarting its recovery', async () => {
    const consumer = await api.consumer({ threshold: 1000 });
    const review = (reviewed: boolean) => api.admin('POST', `ips/${IP}/reviewed`, { reviewed });
    expect((await review(true)).body.error).toBe('reputation_clean');
    await (await api.reporter()).report(IP, { count: 6 });
    api.clock.advance(HOUR / 2);
    await review(true);
    expect(await consumer.check(IP)).toMatchObject({
      listed: true,
      reputation: 40,
      expires_at: api.clock.in(10.5 * HOUR),
    });
    await review(false);
    expect(await consumer.list()).toEqual([]);
  });
});

describe('search', () => {
  it('filters and sorts', async () => {
    const reporter = await api.reporter();
    // The first two are in Sweden and Great Britain.
    const [se, gb, allowed, faded] = ['89.160.20.112', '81.2.69.142', '203.0.113.1', '203.0.113.2'];
    await reporter.report(faded);
    api.clock.advance(5 * DAY);
    for (const [ip, category, count] of [
      [se, 'spam', 9],
      [allowed, 'spam', 2],
      [gb, 'malware', 4],
    ]) {
      api.clock.advance(1);
      await reporter.report(ip, { category, count });
    }
    await allow(api, allowed);
    await block(api, '2001:db8::/48');
    await decide(api, 'ban', gb);

    const found = async (search: string) =>
      (await api.admin('GET', `ips?${search}`)).body.items.map(({ ip }) => ip);
    expect(await found('')).toEqual([se, gb, allowed, faded, '2001:db8::/48']);
    expect(await found('category=spam&order=asc')).toEqual([allowed, se]);
    expect(await found('country=se')).toEqual([se]);
    expect(await found('min_score=2&max_score=4')).toEqual([gb, allowed]);
    expect(await found('status=listed&sort=ip')).toEqual([gb, se, '2001:db8::/48']);
    expect(await found('status=allowlisted')).toEqual([allowed]);
    expect(await found('status=unlisted')).toEqual([faded]);
    expect(await found('status=blocked')).toEqual(['2001:db8::/48']);
    expect(await found('status=reviewed')).toEqual([gb]);
    expect(await found('sort=last_report&page_size=2')).toEqual([gb, allowed]);
    expect(await found('sort=reputation&page_size=2')).toEqual([gb, se]);
    expect((await detail(gb)).country).toBe('GB');
    expect((await api.admin('GET', 'ips?category=nope')).body.details).toEqual({
      category: 'is not a known category',
    });
    expect(Object.keys((await api.admin('GET', 'ips?min_score=x&country=SWE')).body.details)).toEqual([
      'country',
      'min_score',
    ]);
  });
});
