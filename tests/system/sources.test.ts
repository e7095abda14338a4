/** From events over gRPC, through a script that asks rbldnsd and MaxMind's test file, to a list and DNS. */
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bearer } from '@irdb/harness/credentials';
import { Installation, type RunningIrdb } from '@irdb/harness/installation';
import { Program } from '@irdb/harness/program';
import { linesOf, pull } from '@irdb/harness/requests';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { grpcClient } from '../../apps/api/test/grpc.js';
import { REPOSITORY } from '../../scripts/command.js';
import { realData } from './real-data.js';

const [AMERICAN, BRITISH, JAPANESE, BHUTANESE] = [
  '216.160.83.56',
  '81.2.69.142',
  '2001:218::1',
  '67.43.156.1',
];
const [ERROR_CODE, OTHER_CODE, LATECOMER] = ['198.51.100.1', '198.51.100.2', '216.160.83.57'];
const LISTED = [AMERICAN, '2001:218::/64'];

const ZONES = {
  ip4set: `${AMERICAN}\n${LATECOMER}\n${BRITISH}\n${ERROR_CODE} :127.255.255.254\n${OTHER_CODE} :127.0.0.10\n`,
  ip6trie: '2001:218::/64\n',
};

const installation = new Installation();
let irdb: RunningIrdb;
let rbldnsd: Program;
let rbldnsdPort: string;
let dnsPort: string;
let grpcUrl: string;

beforeAll(async () => {
  await startRbldnsd();
  const sources = join(installation.directory, 'sources');
  mkdirSync(sources);
  const manual = readFileSync(join(REPOSITORY, 'docs/reference/sources.md'), 'utf8');
  for (const [, name, file] of manual.matchAll(/```yaml\n# \S+\/(\S+)\n(.*?)```/gs)) {
    const local = file
      .replace(':5353', `:${rbldnsdPort}`)
      .replace(/\/var\/\S+/, realData('GeoLite2-Country-Test.mmdb'));
    writeFileSync(join(sources, name), local);
  }
  irdb = await installation.start({
    env: { SOURCES_DIR: sources, GRPC_PORT: '0', DNS_PORT: '0', DNS_ZONE: 'bl.test', DNS_POLICY: 'moderate' },
  });
  grpcUrl = await irdb.program.printed('stdout', /^gRPC: +(\S+)\n/m);
  dnsPort = await irdb.program.printed('stdout', /^DNS: +\S+:(\d+)\n/m);
});

afterAll(async () => {
  await rbldnsd?.stop();
  await installation.remove();
});

async function startRbldnsd() {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  rbldnsdPort = String(socket.address().port);
  await once(socket.close(), 'close');

  const directory = join(installation.directory, 'zones');
  mkdirSync(directory);
  for (const [type, content] of Object.entries(ZONES)) writeFileSync(join(directory, type), content);
  // It gives up root before it reads them.
  for (const path of ['', ...Object.keys(ZONES)]) chmodSync(join(directory, path), 0o755);
  const zones = Object.keys(ZONES).map((type) => `dnsbl.example.org:${type}:${type}`);
  rbldnsd = new Program('rbldnsd', ['-n', '-b', `127.0.0.1/${rbldnsdPort}`, '-w', directory, ...zones]);
  await rbldnsd.printed('stdout', / started /);
}

async function admin(method: string, path: string, body?: object) {
  const reply = await fetch(`${irdb.url}/api/v1/admin/${path}`, {
    method,
    headers: { ...bearer(irdb.credentials.adminToken), ...(body && { 'content-type': 'application/json' }) },
    body: JSON.stringify(body),
  });
  const json = await reply.json();
  expect(reply.ok, JSON.stringify(json)).toBe(true);
  return json;
}

/** Two events for each address: one single, and one as an aggregate. */
async function submit(...ips: string[]) {
  const events = ips.map((ip) => ({ ip, category: 'brute_force' }));
  const request = { events, aggregates: events.map((event) => ({ ...event, count: 1 })) };
  const reply = await grpcClient(grpcUrl).call('Submit', request, irdb.credentials.reporterToken);
  expect(reply).toMatchObject({ accepted: 2 * ips.length });
}

const score = async (ip: string) =>
  (await grpcClient(grpcUrl).call('GetScore', { ip }, irdb.credentials.consumerToken)).score;
const list = async () => linesOf((await pull(irdb)).body);

async function dig(ip: string, port = dnsPort, zone = 'bl.test') {
  const labels = ip === JAPANESE ? [...`20010218${'1'.padStart(24, '0')}`] : ip.split('.');
  const name = [...labels.reverse(), zone].join('.');
  const output = await new Program('dig', ['@127.0.0.1', '-p', port, name]).output();
  return /\sIN\s+A\s+([\d.]+)$/m.exec(output)?.[1] ?? /status: (\w+)/.exec(output)[1];
}

it('lists what the script weighs up by country and DNSBL, and spares the rest', async () => {
  const source = readFileSync(join(REPOSITORY, 'examples/scoring/country-and-dnsbl.js'), 'utf8');
  await admin('PUT', 'scoring-script', { source });
  const { id } = (await admin('GET', 'policies')).items.find(({ name }) => name === 'moderate');
  await admin('PATCH', `policies/${id}`, { threshold: 1e12, script_threshold: 5 });

  // The script halves a score for Britain, and triples it for the DNSBL.
  const scores = {
    [AMERICAN]: 6,
    [JAPANESE]: 6,
    [BRITISH]: 3,
    [BHUTANESE]: 2,
    [ERROR_CODE]: 2,
    [OTHER_CODE]: 2,
  };
  await submit(...Object.keys(scores));
  await expect.poll(list, { timeout: 30_000, interval: 100 }).toEqual(LISTED);
  for (const [ip, expected] of Object.entries(scores)) {
    expect(await score(ip), ip).toBeCloseTo(expected, 1);
    expect(await dig(ip), ip).toBe(expected > 5 ? '127.0.0.2' : 'NXDOMAIN');
  }
});

it('lists nothing new by a DNSBL that is down', async () => {
  expect(await dig(LATECOMER, rbldnsdPort, 'dnsbl.example.org')).toBe('127.0.0.2');
  await rbldnsd.stop();
  await submit(LATECOMER);
  // Polled, since the scheduler may be running the same job.
  await expect
    .poll(() => admin('POST', 'jobs/trigger/evaluate-script'), { timeout: 30_000 })
    .toMatchObject({ status: 'succeeded' });
  expect(await score(LATECOMER)).toBeCloseTo(2, 1);
  expect(await list()).toEqual(LISTED);
  expect(await dig(LATECOMER)).toBe('NXDOMAIN');
});
