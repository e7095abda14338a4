/** The curl and TypeScript examples of examples/reporters. */
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { Installation, type RunningIrdb } from '@irdb/harness/installation';
import { Program, type Environment } from '@irdb/harness/program';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { gatewayTo, reportsOf } from './stored-reports.js';

const installation = new Installation();
let irdb: RunningIrdb;
let settings: Environment;

beforeAll(async () => {
  irdb = await installation.start();
  settings = { IRDB_URL: `${irdb.url}/`, IRDB_TOKEN: irdb.credentials.reporterToken };
});
afterAll(() => installation.remove());

function curlExample(args: string[], env: Environment = {}): Program {
  return new Program('examples/reporters/curl/irdb-report.sh', args, { env: { ...settings, ...env } });
}

test('the curl example reports, and prints the receipt', async () => {
  expect(JSON.parse(await curlExample(['2001:db8::7', 'scanner']).output())).toMatchObject({
    ip: '2001:db8::7',
  });
  expect(await reportsOf(irdb, '2001:db8::7')).toMatchObject([{ category: 'scanner' }]);
});

test('it tries again after a lost reply, counts once, and keeps the token out of ps', async () => {
  const processLists: string[] = [];
  const gateway = gatewayTo(irdb, async (response, receipt) => {
    processLists.push(await new Program('ps', ['-eww', '-o', 'args']).output());
    if (processLists.length === 1) response.destroy();
    else response.end(receipt);
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void gateway.close());
  await once(gateway, 'listening');

  const url = `http://127.0.0.1:${(gateway.address() as AddressInfo).port}`;
  await curlExample(['203.0.113.1'], { IRDB_URL: url }).output();

  expect(processLists).toEqual(Array(2).fill(expect.stringContaining(`${url}/api/v1/report`)));
  expect(processLists.join()).not.toContain(irdb.credentials.reporterToken);
  expect(await reportsOf(irdb, '203.0.113.1')).toHaveLength(1);
});

test.each([
  [[], {}, 2, 'usage'],
  [['203.0.113.2","count":"9'], {}, 2, 'must be an IP address'],
  [['203.0.113.2', 'a"b'], {}, 2, 'a category has only'],
  [['203.0.113.2'], { IRDB_URL: '' }, 2, 'set IRDB_URL'],
  [['203.0.113.2'], { IRDB_TOKEN: 'wrong' }, 1, 'status 401'],
  [['203.0.113.256'], {}, 1, 'must be a valid IPv4 or IPv6 address'],
])('it names what is wrong with %j and %j', async (args, env, status, message) => {
  const program = curlExample(args, env);
  expect(await program.exited).toBe(status);
  expect(program.stderr).toContain(message);
});

test('the TypeScript example reports wrong passwords only, also those just before its end', async () => {
  const app = new Program(
    process.execPath,
    ['--import', 'tsx', 'examples/reporters/typescript/sign-in-server.ts'],
    {
      env: { ...settings, APP_PASSWORD: 'secret', PORT: '0' },
    },
  );
  onTestFinished(async () => void (await app.stop()));
  const url = await app.printed('stdout', /Listening on (\S+)\n/);
  const signIn = async (password: string) =>
    (await fetch(url, { headers: { authorization: `Basic ${btoa(`admin:${password}`)}` } })).status;

  expect((await fetch(url)).status).toBe(401);
  expect(await Promise.all(['secret', 'a', 'b', 'c'].map(signIn))).toEqual([200, 401, 401, 401]);
  expect(await app.stop()).toBe(0);

  const reports = await reportsOf(irdb, '127.0.0.1');
  expect(reports.reduce((sum, { count }) => sum + count, 0)).toBe(3);
  expect(reports[0]).toMatchObject({ category: 'brute_force', metadata: { form: 'sign-in' } });
});
