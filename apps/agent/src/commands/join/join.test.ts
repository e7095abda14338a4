/** Against a server that answers as each test says. tests/system/hosts joins a real IRDB. */
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { text } from 'node:stream/consumers';
import { httpServer } from '@irdb/harness/fixtures';
import { freePort } from '@irdb/harness/free-port';
import { Program } from '@irdb/harness/program';
import { expect, it } from 'vitest';
import { AGENT, scratch } from '../../../test/agent.js';
import { parseConfig } from '../../config/config-file.js';
import { tradeCode } from './server.js';

const CODE = 'SECRETCODE';
const TOKENS = { name: 'web-2', reporter_token: 'SECRET-R', consumer_token: 'SECRET-C' };
const REFUSAL = [401, { error: 'unauthorized' }];

async function server(answers: Record<string, unknown[]> = {}) {
  const usual = {
    join: [201, TOKENS],
    allowlist: [200, { entries: [] }],
    batch: [400, {}],
    leave: [204, ''],
  };
  const asked: { route: string; body: unknown }[] = [];
  const { origin } = await httpServer(async (request, response) => {
    const route = request.url!.split('/').at(-1)!;
    asked.push({ route, body: JSON.parse((await text(request)) || 'null') });
    const [status, body, headers] = { ...usual, ...answers }[route];
    response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  return { url: origin, asked, answers, joins: () => asked.filter(({ route }) => route === 'join').length };
}

async function join(folder: string, args: string[], env = {}) {
  const directories = ['--config-dir', `${folder}/etc`, '--state-dir', `${folder}/state`];
  // In a session of its own, it has no terminal to ask.
  const program = new Program(process.execPath, [AGENT, 'join', ...directories, ...args], {
    env,
    ownGroup: true,
  });
  const status = await program.exited;
  expect(program.stdout + program.stderr).not.toContain('SECRET');
  return { status, said: program.stderr };
}

async function failure(url: string) {
  const error = await tradeCode(url, { code: CODE, name: 'a', addresses: [], allow: undefined }).catch(
    (e) => e,
  );
  expect(error.message).not.toContain('SECRET');
  return `${error.kind}: ${error.message}`;
}

it('joins on an early Node 18, which lacks URL.canParse and isUtf8', async () => {
  const [irdb, folder] = [await server(), scratch()];
  writeFileSync(`${folder}/early.cjs`, "delete URL.canParse; delete require('node:buffer').isUtf8;");
  const env = { NODE_OPTIONS: `--require ${folder}/early.cjs` };
  for (const said of ['Joined', 'already joined'])
    expect(await join(folder, [irdb.url, CODE], env)).toEqual({
      status: 0,
      said: expect.stringContaining(said),
    });
});

it('stores the tokens and a config, and spends another code only once its tokens are refused', async () => {
  const [irdb, folder] = [await server(), scratch()];
  const SSH_CONNECTION = '::ffff:198.51.100.7 50000 192.0.2.1 22';
  expect(await join(folder, [`${irdb.url}/`, CODE, '--allow-ssh'], { SSH_CONNECTION })).toMatchObject({
    status: 0,
  });
  expect(irdb.asked[0].body).toMatchObject({ code: CODE, name: hostname(), allow: '198.51.100.7' });
  const [credentials, config] = [`${folder}/etc/credentials.json`, `${folder}/etc/agent.toml`];
  expect(JSON.parse(readFileSync(credentials, 'utf8'))).toEqual({ url: irdb.url, ...TOKENS });
  expect(statSync(credentials).mode & 0o777).toBe(0o600);
  expect(parseConfig(readFileSync(config), config).detectors).not.toEqual([]);

  writeFileSync(config, '# Mine');
  expect((await join(folder, [irdb.url, CODE])).said).toContain('has already joined');
  const other = await join(folder, [`${irdb.url}/other`, CODE]);
  expect(other).toMatchObject({ status: 2, said: expect.stringContaining('irdb-agent uninstall') });
  expect(irdb.joins()).toBe(1);

  irdb.answers.batch = REFUSAL;
  expect(await join(folder, [irdb.url, CODE], { SSH_CONNECTION })).toMatchObject({ status: 0 });
  expect(irdb.asked.slice(-2).map(({ route }) => route)).toEqual(['join', 'leave']);
  expect(irdb.asked.at(-2)!.body).not.toHaveProperty('allow');
  expect(readFileSync(config, 'utf8')).toBe('# Mine');
});

it('spends no code if it cannot write, and leaves nothing behind', async () => {
  const [irdb, folder] = [await server(), scratch()];
  writeFileSync(`${folder}/state`, '');
  expect((await join(folder, [irdb.url, CODE])).said).toContain(`Cannot write to ${folder}/state`);
  expect(irdb.asked).toEqual([]);
  expect(existsSync(`${folder}/etc`)).toBe(false);
});

it('does not print a code that stands in place of the URL', async () => {
  expect(await join(scratch(), [CODE, (await server()).url])).toMatchObject({ status: 2 });
});

it.each([
  [REFUSAL, /^unauthorized: .*wrong, used up or expired/],
  [[429, { error: 'rate_limited' }, { 'retry-after': '42' }], /^unavailable: .*Try again in 42 s/],
  [[308, '', { location: `https://irdb.example/${CODE}` }], /redirects to https:\/\/irdb\.example,/],
  [[400, { error: 'validation_failed', details: { name: `Too long for ${CODE}` } }], /400: .*name.*Too long/],
  [[200, '<html>'], /status 200\) is not one of IRDB's/],
  [[401, 'Who are you?'], /status 401\) is not one of IRDB's/],
  [[201, { ...TOKENS, consumer_token: 'SECRET\n' }], /is not one of IRDB's/],
  [[502, '<html>'], /^unavailable: .*behind its proxy/],
])('explains the reply %j', async (answer, message) => {
  expect(await failure((await server({ join: answer })).url)).toMatch(message);
});

it('explains the wrong protocol and a closed port', async () => {
  expect(await failure((await server()).url.replace('http', 'https'))).toContain('speaks another protocol');
  expect(await failure(`http://127.0.0.1:${await freePort()}`)).toMatch(
    /^unavailable: Cannot reach .*ECONNREFUSED/,
  );
});
