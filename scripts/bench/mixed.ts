import { Agent, get, type IncomingMessage } from 'node:http';
import { finished } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { bearer } from '@irdb/harness/credentials';
import { report } from '@irdb/harness/requests';
import type { Contender } from './contenders.js';
import type { Scenario } from './scenario.js';
import { LIST_PATH } from './workloads.js';

const CONSUMERS = 100;
const POLL_MS = 1000;
const NEW_ADDRESS_MS = 50;
const CHECK_CONNECTIONS = 8;

/**
 * Reports come at full speed, and some keep changing the list. Half of the consumers poll every second, and half
 * wait for the next change. All take gzip, as the shipped wrappers do.
 */
export const MIXED: Scenario = {
  name: `Reports, checks and ${CONSUMERS} consumers at once`,
  async measure(irdb, { number, seconds }) {
    const [reports, checks] = [await irdb.workloads.reports(), await irdb.workloads.checks()];
    const stop = new AbortController();
    const agent = new Agent({ keepAlive: true });
    const began = performance.now();
    const background = Promise.all([
      keepChanging(irdb, number, stop.signal).then(() => 0),
      ...Array.from({ length: CONSUMERS }, (_, at) => consume(irdb, agent, at, stop.signal)),
    ]);
    const loads = Promise.all([
      irdb.drive({ ...reports, seconds }),
      irdb.drive({ ...checks, seconds, connections: CHECK_CONNECTIONS }),
    ]).finally(() => stop.abort());
    try {
      const [[reported, checked], lists] = await Promise.all([loads, background]);
      const listsPerSecond = lists.reduce((sum, each) => sum + each) / ((performance.now() - began) / 1000);
      return [
        { unit: 'ms for a check, p99', value: checked.p99Ms },
        { unit: 'checks/s', value: checked.perSecond },
        { unit: 'reports/s', value: reported.perSecond },
        { unit: 'changed lists/s', value: listsPerSecond },
      ];
    } finally {
      agent.destroy();
    }
  },
};

async function keepChanging(irdb: Contender, round: number, stop: AbortSignal): Promise<void> {
  for (let serial = 0; !stop.aborted; serial++) {
    await report(irdb, `2001:db8:${round.toString(16)}:${(serial & 0xffff).toString(16)}::1`);
    await sleep(NEW_ADDRESS_MS);
  }
}

/** Returns the number of lists that it was sent. */
async function consume(irdb: Contender, agent: Agent, position: number, stop: AbortSignal): Promise<number> {
  const isWaiting = position % 2 === 0;
  const headers = {
    ...bearer(irdb.credentials.consumerToken),
    'Accept-Encoding': 'gzip',
    ...(isWaiting && { Prefer: 'wait=1' }),
  };
  let [etag, lists] = ['', 0];
  await sleep((POLL_MS * position) / CONSUMERS);
  while (!stop.aborted) {
    const reply = await new Promise<IncomingMessage>((resolve, reject) => {
      get(irdb.url + LIST_PATH, { agent, headers: { ...headers, 'If-None-Match': etag } }, resolve).on(
        'error',
        reject,
      );
    });
    await finished(reply.resume());
    if (reply.statusCode === 200) lists++;
    else if (reply.statusCode !== 304) throw new Error(`A pull got ${String(reply.statusCode)}.`);
    etag = reply.headers.etag ?? '';
    if (!isWaiting) await sleep(POLL_MS);
  }
  return lists;
}
