import { report, type Target } from '@irdb/harness/requests';
import { median } from './results.js';
import type { Scenario } from './scenario.js';

const POLLS = 21;

/** A CrowdSec bouncer's start, which costs the list's size, beside its polls, which must not. */
export const BOUNCER_POLLS: Scenario = {
  name: 'CrowdSec bouncer',
  async measure(server, { number }) {
    const startup = await poll(server, '?startup=true');
    const times: number[] = [];
    for (let at = 0; at < POLLS; at++) {
      // From the range that is set aside for benchmarks, which no real list has.
      const ip = `198.19.${number & 255}.${at}`;
      await report(server, ip);
      const { ms, body } = await poll(server, '');
      if (!body.includes(`"${ip}"`)) throw new Error('The poll did not show the change.');
      times.push(ms);
    }
    return [
      { unit: 'ms for startup=true', value: startup.ms },
      { unit: 'ms for a poll after one change', value: median(times) },
    ];
  },
};

async function poll({ url, credentials }: Target, search: string): Promise<{ ms: number; body: Buffer }> {
  const began = performance.now();
  const response = await fetch(`${url}/compat/crowdsec/v1/decisions/stream${search}`, {
    headers: { 'X-Api-Key': credentials.consumerToken },
  });
  const body = Buffer.from(await response.arrayBuffer());
  if (!response.ok) throw new Error(`The poll got ${response.status}.`);
  return { ms: performance.now() - began, body };
}
