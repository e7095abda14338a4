import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { createClient, unwrap } from '@irdb/client';
import { Namespace } from '@irdb/harness/namespace';
import { Program } from '@irdb/harness/program';
import { report } from '@irdb/harness/requests';
import { formatNumber } from '../command.js';
import type { Contender } from './contenders.js';
import { patiently } from './patience.js';

const NAME = 'Report to nftables element';
const WRAPPER = 'examples/consumers/irdb-nftables.sh';
const REPORTS_A_ROUND = 5;

/**
 * Times a report from its sending until the element is in the kernel's set, with the shipped wrapper looping
 * over the whole list. Each report follows as soon as the last one's element has been looked up.
 */
export async function measureReportToNftables(irdb: Contender, rounds: number): Promise<string> {
  if (process.getuid?.() !== 0 || !(await hasTools())) {
    return `${NAME}: not measured. It needs root, nftables, iproute2 and curl.`;
  }
  const namespace = await Namespace.create();
  const state = await mkdtemp(join(tmpdir(), 'irdb-nftables-'));
  try {
    const url = await namespace.relay(irdb.url);
    const wrapper = namespace.run(WRAPPER, ['--loop'], {
      env: { IRDB_URL: url, IRDB_TOKEN: irdb.credentials.consumerToken, IRDB_STATE_DIR: state },
    });
    const failure = (): string => `nftables has not changed. The wrapper said:\n${wrapper.stderr}`;
    const entries = Number(await patiently(wrapper.printed('stdout', /Loaded (\d+) entries/), failure));
    const monitor = await patiently(startMonitor(namespace), failure);

    const times: number[] = [];
    for (const ip of await unlistedAddresses(irdb, rounds * REPORTS_A_ROUND)) {
      times.push(await patiently(timeReport(irdb, ip, namespace, monitor), failure));
    }
    return describe(times, entries);
  } finally {
    await namespace.remove();
    await rm(state, { recursive: true, force: true });
  }
}

/**
 * Stops the clock at the kernel's notice of a commit, and then checks that the element came with it. The
 * monitor of nft 1.0.6 can't name the element itself: it forgets its sets once a rule has been deleted.
 */
async function timeReport(
  irdb: Contender,
  ip: string,
  namespace: Namespace,
  monitor: Program,
): Promise<number> {
  const commits = (): number => monitor.stdout.match(/^# new generation/gm)?.length ?? 0;
  let seen = commits();
  const began = performance.now();
  await report(irdb, ip);
  for (;;) {
    await monitor.printed('stdout', new RegExp(`^(?:[^#]*# new generation){${seen + 1}}`));
    const time = performance.now() - began;
    seen = commits();
    const lookUp = namespace.run('nft', [`get element inet irdb addresses4 { ${ip} }`]);
    if ((await lookUp.exited) === 0 && commits() === seen) return time;
  }
}

async function hasTools(): Promise<boolean> {
  return (await new Program('sh', ['-c', 'command -v nft && command -v ip && command -v curl']).exited) === 0;
}

/** The monitor costs nothing between changes. It doesn't say when it is listening, so it is given events until it is. */
async function startMonitor(namespace: Namespace): Promise<Program> {
  const monitor = namespace.run('nft', ['monitor']);
  const listening = monitor.printed('stdout', /delete table inet knock\n# new generation/).then(() => true);
  // It first reads every set, and starts over at each change, so the pauses must grow.
  for (
    let pause = 500;
    !(await Promise.race([listening, setTimeout(pause, false, { ref: false })]));
    pause *= 2
  ) {
    await namespace.run('nft', ['add table inet knock; delete table inet knock']).output();
  }
  return monitor;
}

/** From the range for benchmarks. A report of an address that is listed already would change nothing. */
async function unlistedAddresses({ url, credentials }: Contender, count: number): Promise<string[]> {
  const consumer = createClient({ url, token: credentials.consumerToken });
  const addresses: string[] = [];
  for (let index = 1; addresses.length < count; index++) {
    const ip = `198.19.${index >> 8}.${index & 255}`;
    const { listed } = await unwrap(
      consumer.GET('/api/v1/blocklist/check/{ip}', { params: { path: { ip } } }),
    );
    if (!listed) addresses.push(ip);
  }
  return addresses;
}

function describe(times: readonly number[], entries: number): string {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (index: number): number => sorted[Math.floor(index)] ?? NaN;
  const median = (at((sorted.length - 1) / 2) + at(sorted.length / 2)) / 2;
  return (
    `${NAME}, with ${formatNumber(entries)} entries loaded: median ${formatNumber(Math.round(median))} ms, ` +
    `worst ${formatNumber(Math.round(at(sorted.length - 1)))} ms of ${sorted.length} (target: under 1,000 ms).`
  );
}
