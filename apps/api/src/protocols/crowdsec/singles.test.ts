import { parsePrefix, toKey } from '@irdb/addresses';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Bouncer } from '../../../test/bouncer.js';
import { subscribe } from '../../../test/feeds.js';
import { allow, block, decide, forgetSubjectsBetweenTests, manyReports } from '../../../test/subjects.js';
import { DAY, HOUR, useTestApi } from '../../../test/test-api.js';
import { MAX_SEEN_ADDRESSES } from '../../platform/database/seen-rows.js';

const api = useTestApi();
forgetSubjectsBetweenTests(api);

const NETWORK = '192.0.2.0/24';
const [FIRST, A, B, C] = ['192.0.2.0', '192.0.2.1', '192.0.2.2', '192.0.2.3'];
const host = (n: number) => `2001:db8::${n.toString(16)}`;
const reportsOf = (hosts: number[]) => hosts.map((n) => ({ ip: host(n), category: 'brute_force' }));

/** `singles` polls, checks the bouncer against the list, and gives the addresses that it holds inside networks. */
async function started(policy = {}) {
  const consumer = await api.consumer(policy);
  const bouncer = new Bouncer(consumer.token, {}, false);
  await bouncer.start(api);
  await bouncer.poll(api);
  const singles = async (server = api) => {
    await bouncer.poll(server);
    return bouncer.expectToHold(await consumer.list());
  };
  return { ...(await api.reporter()), consumer, bouncer, singles };
}

describe('inside a listed network, the stream has', () => {
  it('each address for as long as it is listed in its own right', async () => {
    const { report, bouncer, singles } = await started();
    await report(A);
    await singles();
    const { id } = await block(api, NETWORK);
    expect(await bouncer.poll(api)).toEqual({ added: [NETWORK], deleted: [] });
    await decide(api, 'ban', B);
    await block(api, C, { expires_at: api.clock.in(HOUR) });
    expect(await singles()).toEqual([A, B, C]);
    api.clock.advance(HOUR);
    expect(await singles()).toEqual([A, B]);
    await decide(api, 'unban', B);
    expect(await singles()).toEqual([A]);
    await api.restart();
    expect(await singles()).toEqual([A]);
    await api.admin('DELETE', `blocks/${id}`);
    expect(await bouncer.poll(api)).toEqual({ added: [], deleted: [NETWORK] });
  });

  it('what a new journal began with, which it deletes after a restart', async () => {
    await block(api, NETWORK);
    for (const ip of [A, B]) await decide(api, 'ban', ip);
    const { singles } = await started();
    await api.stop();
    await api.sql('DELETE FROM reputations WHERE subject = $1', [toKey(parsePrefix(A))]);
    await api.start();
    expect(await singles()).toEqual([B]);
  });

  it.each([0, 40])("a feed's single entries, among %i other entries", async (others) => {
    const feed = await subscribe(api, `${A}\n${B}\n`);
    await feed.refresh();
    const { batch, singles } = await started({ feed_ids: [feed.id] });
    if (others > 0) await batch(manyReports(others));
    await block(api, NETWORK);
    expect(await singles()).toEqual([A, B]);
    feed.serve(`${B}\n${C}\n`);
    await feed.refresh();
    expect(await singles()).toEqual([B, C]);
  });

  it('nothing that the allowlist or max_entries takes out', async () => {
    const { report, consumer, singles } = await started();
    await block(api, NETWORK);
    for (const ip of [A, B, C, host(1), host(8)]) await report(ip);
    await allow(api, A);
    await allow(api, host(1));
    expect(await singles()).toEqual([B, C, host(8)]);
    await api.admin('PATCH', `policies/${consumer.policyId}`, { max_entries: 8 });
    expect(await singles()).toEqual([B, C]);
  });

  it("the network's first address, which outlasts the network's deletion in nftables", async () => {
    const { bouncer, singles } = await started();
    await decide(api, 'ban', FIRST);
    const { id } = await block(api, NETWORK);
    for (let polls = 0; polls < 2; polls++) expect(await singles()).toEqual([FIRST]);
    await api.admin('DELETE', `blocks/${id}`);
    expect(await bouncer.ask(api)).toEqual({ added: [FIRST], deleted: [NETWORK] });
  });

  it('the IPv6 addresses that were reported with any trust, or banned', async () => {
    const { report, singles } = await started();
    const observer = await api.reporter({ trust: 0 });
    await report(host(1));
    await observer.report(host(2));
    await decide(api, 'ban', host(3));
    expect(await singles()).toEqual([host(1), host(3)]);
    await report(host(4));
    expect(await singles()).toEqual([host(1), host(3), host(4)]);
    await decide(api, 'unban', host(1));
    expect(await singles()).toEqual([]);
  });

  it('the latest IPv6 addresses only, the same after a restart and on a replica', async () => {
    const { batch, singles } = await started();
    const batches = fc.array(fc.integer({ min: 1, max: 150 }), { minLength: 1, maxLength: 120, size: 'max' });
    let latest: number[] = [];
    for (const hosts of fc.sample(batches, { seed: 13, numRuns: 8, unbiased: true })) {
      await batch(reportsOf(hosts));
      latest = [...new Set([...hosts.toReversed(), ...latest])].slice(0, MAX_SEEN_ADDRESSES);
      expect(await singles()).toEqual(latest.map(host).sort());
    }
    expect(latest).toHaveLength(MAX_SEEN_ADDRESSES);
    await api.restart();
    expect(await singles()).toEqual(latest.map(host).sort());

    const replica = await api.replica();
    await batch(reportsOf([999]));
    await expect.poll(() => singles(replica)).toEqual([999, ...latest.slice(0, -1)].map(host).sort());
  });

  it('the addresses of a blocked IPv6 network after their reports are pruned, and no others', async () => {
    const { report, singles } = await started();
    for (const ip of [host(1), '2001:db8:0:1::1']) await report(ip);
    await block(api, '2001:db8::/64');
    api.clock.advance(91 * DAY);
    await api.admin('POST', 'jobs/trigger/prune-reports');
    await block(api, '2001:db8::/48');
    expect(await singles()).toEqual([host(1)]);
  });
});
