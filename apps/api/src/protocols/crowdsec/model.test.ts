import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Bouncer } from '../../../test/bouncer.js';
import { decide } from '../../../test/subjects.js';
import { HOUR, startTestApi } from '../../../test/test-api.js';

const steps = fc.record({
  action: fc.constantFrom(
    ...['report', 'report', 'report', 'report', 'report', 'ban', 'unban', 'unban', 'blocks', 'blocks'],
    ...['allowlist', 'wait', 'wait', 'wait', 'move', 'retune', 'reboot'],
  ),
  isV6: fc.constantFrom(false, false, true),
  host: fc.nat(15),
  bits: fc.constantFrom(0, 0, 1, 3),
  hours: fc.integer({ min: 1, max: 30 }),
  pollers: fc.subarray([0, 1, 2], { minLength: 1 }),
  server: fc.nat(1),
  isLost: fc.constantFrom(false, false, true),
});

it('leaves each bouncer covering exactly the pulled list, whatever happened between its polls', async () => {
  const api = await startTestApi();
  const reporter = await api.reporter();
  const consumer = await api.consumer({});
  const policies = [consumer.policyId, (await api.consumer({ threshold: 1.5, max_entries: 4 })).policyId];
  const replica = await api.replica();
  const bouncers = [0, 1, 2].map((n) => new Bouncer(consumer.token, { 'user-agent': 'abc'[n] }, n > 0));
  for (const bouncer of bouncers) await bouncer.start(api);
  const pulled = async ({ url }) => {
    const response = await fetch(`${url}/api/v1/blocklist`, {
      headers: { authorization: `Bearer ${consumer.token}` },
    });
    return (await response.text()).split('\n').slice(0, -1).sort();
  };
  const [seen, singles] = [new Set<string>(), new Set<string>()];

  for (const [at, step] of fc.sample(steps, { seed: 20_260_429, numRuns: 90, unbiased: true }).entries()) {
    const { action, isV6, host, bits, hours, pollers, server, isLost } = step;
    const address = (n: number) => (isV6 ? `2001:db8:0:${n.toString(16)}::` : `203.0.113.${n}`);
    const cidr = `${address((host >> bits) << bits)}/${(isV6 ? 64 : 32) - bits}`;
    if (action === 'report')
      await reporter.report(address(host) + (isV6 ? hours % 3 || '' : ''), { count: 1 + bits });
    else if (action === 'ban' || action === 'unban') await decide(api, action, cidr);
    else if (action === 'wait') api.clock.advance(hours * HOUR);
    else if (action === 'move')
      await api.admin('PATCH', `consumers/${consumer.id}`, { policy_id: policies[server] });
    else if (action === 'retune')
      await api.admin('PATCH', `policies/${policies[0]}`, { threshold: hours / 20 });
    else if (action === 'reboot') await bouncers[pollers[0]].start(api);
    else await api.admin('POST', action, { cidr, reason: 'Testing', expires_at: api.clock.in(hours * HOUR) });
    if (at % 40 === 39) {
      await Promise.all([api.stop(), replica.stop()]);
      api.clock.advance(hours * HOUR);
      await Promise.all([api.start(), replica.start()]);
    }

    const expected = await pulled(api);
    seen.add(expected.join());
    for (const bouncer of pollers.map((n) => bouncers[n])) {
      // The replica may lag, so its answer is checked only by what the next one makes of it.
      if (server === 1) await bouncer.poll(replica);
      else if (isLost) await bouncer.ask(api);
      await bouncer.poll(api);
      const inside = bouncer.expectToHold(expected, `step ${at}: ${action} ${cidr}`);
      for (const address of inside) singles.add(address);
    }
  }
  expect(seen.size).toBeGreaterThan(30);
  expect(singles.size).toBeGreaterThan(5);
});
