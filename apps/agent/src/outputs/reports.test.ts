import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { detect, flagged, logins, recentLogins, scratch } from '../../test/agent.js';

/** Runs the agent against a server that takes every report. */
async function run(args: string[], input: string) {
  const reports = [];
  const server = createServer(async (request, response) => {
    const body = await json(request);
    reports.push(...body.reports);
    response
      .writeHead(202, { 'content-type': 'application/json' })
      .end(JSON.stringify({ accepted: body.reports.length }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const env = { IRDB_URL: `http://127.0.0.1:${server.address().port}`, IRDB_TOKEN: 'token' };
  const agent = detect(['--state-dir', scratch(), '--action', 'echo ban %s', ...args], { env, input });
  await agent.output();
  return { agent, reports, banned: agent.stderr.match(/(?<=^ban ).*/gm)?.sort() };
}

const guesses = (address: string, header: (n: number) => string) =>
  [1, 2, 3, 4, 5]
    .map((n) => `${header(n)}Failed password for hunter2 from ${address} port 400${n} ssh2\n`)
    .join('');
const dated = (n: number) => `${new Date().toISOString()} vps sshd[${n}]: `;
const undated = (n: number) => `<38>1 - vps sshd ${n} - - `;
const probes = recentLogins('192.0.2.5').replaceAll('wp-login.php', '.env');
const INPUT =
  logins('192.0.2.1') +
  recentLogins('192.0.2.2') +
  guesses('192.0.2.3', dated) +
  guesses('192.0.2.4', undated) +
  probes +
  guesses('192.0.2.6', () => '');
const hosts = (...numbers: number[]) => numbers.map((n) => `192.0.2.${n}`);

test('all is printed, but only news is sent, with its service and reason and no user name', async () => {
  const { agent, reports, banned } = await run([], INPUT);
  expect(flagged(agent)).toEqual(hosts(1, 2, 3, 4, 5, 6));
  expect(banned).toEqual(hosts(1, 2, 3, 5));
  expect(reports).toMatchObject([
    { ip: '192.0.2.2', category: 'brute_force', metadata: { service: 'http', path: '/wp-login.php' } },
    { ip: '192.0.2.3', category: 'brute_force', metadata: { service: 'ssh', reason: 'wrong password' } },
    { ip: '192.0.2.5', category: 'scanner', metadata: { service: 'http', path: '/.env' } },
  ]);
  expect(JSON.stringify(reports) + agent.stdout + agent.stderr).not.toContain('hunter2');
  expect(agent.stderr).toMatch(/192\.0\.2\.1 was not sent.*--send-old/);
  expect(agent.stderr).toContain('2 old or undated detections were not sent');
  expect(agent.stderr).toContain('a client can forge whole lines');
});

test('an address that attacks two services gets a report for each', async () => {
  const { reports } = await run([], recentLogins('192.0.2.1') + guesses('192.0.2.1', dated));
  expect(reports.map(({ count, metadata }) => [count, metadata.service])).toEqual([
    [1, 'http'],
    [1, 'ssh'],
  ]);
});

test('--send-old sends the old and the undated, but not what a client could have forged', async () => {
  const { reports } = await run(['--send-old', '--category', 'replayed'], INPUT);
  expect(reports.map(({ ip }) => ip)).toEqual(hosts(1, 2, 3, 4, 5));
  expect(new Set(reports.map(({ category }) => category))).toEqual(new Set(['replayed']));
});
