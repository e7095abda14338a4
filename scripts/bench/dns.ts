import { createSocket } from 'node:dgram';
import { Resolver } from 'node:dns/promises';
import { once } from 'node:events';
import { chmod, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { isIPv4 } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Program } from '@irdb/harness/program';
import { pull } from '@irdb/harness/requests';
import { formatNumber } from '../command.js';
import { runDnsperf, type DnsFigures, type DnsServer } from './dnsperf.js';
import { againstTarget, markdownTable, median } from './results.js';
import { withIrdb, type Options } from './stage.js';

const ZONE = 'bl.example.org';
const TARGET = 0.4;
const SAMPLED_NAMES = 1000;

/** IRDB beside rbldnsd, in turns, with the same addresses and the same queries. */
export function measureDns({ addresses, seconds, rounds }: Options): Promise<string> {
  const env = { DNS_PORT: '0', DNS_ZONE: ZONE, DNS_POLICY: 'moderate' };
  return withIrdb(
    addresses,
    async (irdb, { directory }) => {
      const listed = new Set((await pull(irdb)).body.split('\n').filter(isIPv4));
      const names = namesFor(addresses, listed);
      const file = join(directory, 'queries.txt');
      await writeFile(file, names.map((name) => `${name} A\n`).join(''));
      const port = Number(await irdb.program.printed('stdout', /^DNS: +\S+:(\d+)$/m));

      return withRbldnsd(listed, async (rbldnsd) => {
        const ours = { name: 'IRDB', port, pid: irdb.program.pid, runs: [] as DnsFigures[] };
        const theirs = { ...rbldnsd, runs: [] as DnsFigures[] };
        for (const server of [ours, theirs]) {
          await verify(server, names.slice(0, SAMPLED_NAMES));
          await runDnsperf(server, file, 1);
        }
        for (let round = 1; round <= rounds; round++) {
          console.error(`DNS, round ${round} of ${rounds}`);
          for (const server of round % 2 ? [ours, theirs] : [theirs, ours]) {
            server.runs.push(await runDnsperf(server, file, seconds));
          }
        }
        return toTable(listed.size, ours.runs, theirs.runs);
      });
    },
    env,
  );
}

/** Each listed address, and after it the nearest in its /24 that isn't. */
function namesFor(addresses: readonly string[], listed: ReadonlySet<string>): string[] {
  const pairs = addresses
    .filter((address) => listed.has(address))
    .flatMap((address) => {
      const dot = address.lastIndexOf('.') + 1;
      for (let step = 1; step < 256; step++) {
        const neighbour = address.slice(0, dot) + String((Number(address.slice(dot)) + step) % 256);
        if (!listed.has(neighbour)) return [address, neighbour];
      }
      return [];
    });
  if (pairs.length === 0) throw new Error('The DNS benchmark needs IPv4 addresses that get listed.');
  return pairs.map((address) => [...address.split('.').reverse(), ZONE].join('.'));
}

/** dnsperf only counts response codes, so it would not notice the wrong half being listed. */
async function verify({ name: server, port }: DnsServer, names: readonly string[]): Promise<void> {
  const resolver = new Resolver();
  resolver.setServers([`127.0.0.1:${port}`]);
  for (const [at, name] of names.entries()) {
    const answer = await resolver
      .resolve4(name)
      .then(String, (error: unknown) => (error as NodeJS.ErrnoException).code);
    if (answer !== (at % 2 ? 'ENOTFOUND' : '127.0.0.2'))
      throw new Error(`${server} gave ${answer} for ${name}.`);
  }
}

async function withRbldnsd<T>(
  listed: ReadonlySet<string>,
  use: (server: DnsServer) => Promise<T>,
): Promise<T> {
  // Under root it reads its data as a user of its own.
  const directory = await mkdtemp(join(tmpdir(), 'irdb-rbldnsd-'));
  const file = join(directory, 'list');
  const head = [`$SOA 60 ${ZONE} hostmaster.${ZONE} 1 3600 600 86400 60`, ':127.0.0.2:Listed'];
  await writeFile(file, [...head, ...listed, ''].join('\n'));
  await Promise.all([chmod(directory, 0o755), chmod(file, 0o644)]);

  const port = await freeUdpPort();
  const program = new Program('rbldnsd', ['-n', '-b', `127.0.0.1/${port}`, `${ZONE}:ip4set:${file}`]);
  try {
    await program.printed('stdout', /started/);
    return await use({ name: 'rbldnsd', port, pid: program.pid });
  } finally {
    await rm(directory, { recursive: true });
    await program.stop();
  }
}

async function freeUdpPort(): Promise<number> {
  const socket = createSocket('udp4');
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  const { port } = socket.address();
  await once(socket.close(), 'close');
  return port;
}

function toTable(size: number, ours: readonly DnsFigures[], theirs: readonly DnsFigures[]): string {
  const row = (label: string, key: keyof DnsFigures, digits: number, target?: number): string[] => {
    const [irdb = 0, rbldnsd = 0] = [ours, theirs].map((all) => median(all.map((figures) => figures[key])));
    const ratio = irdb / rbldnsd;
    return [
      label,
      formatNumber(irdb, digits),
      formatNumber(rbldnsd, digits),
      `${formatNumber(ratio, 2)}×`,
      againstTarget(ratio, target),
    ];
  };
  const lost = (all: readonly DnsFigures[]): string =>
    formatNumber(all.reduce((sum, each) => sum + each.lost, 0));
  return markdownTable([
    [`DNS, ${formatNumber(size)} addresses`, 'IRDB', 'rbldnsd', 'Ratio', 'Target'],
    row('Queries a second', 'perSecond', 0, TARGET),
    row('CPU time a query, µs', 'cpuMicroseconds', 1),
    ['Queries lost in all rounds', lost(ours), lost(theirs)],
  ]);
}
