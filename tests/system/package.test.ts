/** The package as its users get it: installed outside the checkout, where a file that it lacks can't be found. */
import { hash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { REPOSITORY } from '../../scripts/command.js';
import { signInOverHttp } from '@irdb/harness/console-session';
import { bearer, readCredentials } from '@irdb/harness/credentials';
import { freePort } from '@irdb/harness/free-port';
import { Program } from '@irdb/harness/program';
import { pull } from '@irdb/harness/requests';

const IP = '203.0.113.42';
const ATTACK =
  `${IP} - - [17/May/2025:10:00:00 +0000] "POST /wp-login.php HTTP/1.1" 401 12 "-" "curl"\n`.repeat(100);

const scratch = mkdtempSync(join(tmpdir(), 'irdb-package-'));
const programs: Program[] = [];

afterAll(async () => {
  await Promise.all(programs.map((program) => program.stop()));
  rmSync(scratch, { recursive: true, force: true });
});

function run(command, args, options = {}) {
  const program = new Program(command, args, { cwd: scratch, ...options });
  programs.push(program);
  return program;
}

function folder(name) {
  const path = join(scratch, name);
  mkdirSync(path);
  writeFileSync(join(path, 'package.json'), '{"type": "module"}');
  return path;
}

/** With the whole environment, which may name a registry or a proxy. */
function npm(args, cwd, env = {}) {
  const flags = ['--prefer-offline', '--no-audit', '--no-fund'];
  return run('npm', [...args, ...flags], { cwd, env: { ...process.env, ...env } }).output();
}

/** Skips `prepack`: all is built, and other tests may be running it. */
async function pack(...args) {
  const report = await npm(
    ['pack', '--json', '--ignore-scripts', '--pack-destination', scratch, ...args],
    REPOSITORY,
  );
  const [{ filename, files }] = Object.values(JSON.parse(report));
  return { tarball: join(scratch, filename), paths: files.map(({ path }) => path) };
}

async function git(args, env = {}) {
  return (await run('git', args, { cwd: REPOSITORY, env }).output()).trim();
}

/** A repository of its own, with one commit: the working tree as it is now. */
async function commitWorkingTree() {
  const repository = join(scratch, 'irdb.git');
  await git(['init', '--bare', repository]);
  const env = { GIT_DIR: repository, GIT_WORK_TREE: REPOSITORY };
  await git(['add', '--all'], env);
  await git(['-c', 'user.name=test', '-c', 'user.email=test@localhost', 'commit', '-m', 'Snapshot'], env);
  return repository;
}

async function serve(bin, env) {
  const program = run(join(bin, 'irdb'), ['serve'], { env: { API_PORT: '0', UI_PORT: '0', ...env } });
  const url = await program.printed('stdout', /^IRDB is ready at (\S+)\n/m);
  const consoleUrl = await program.printed('stdout', /^Console: +(\S+)$/m);
  return { bin, env, program, url, consoleUrl, credentials: readCredentials(program.stdout) };
}

async function addressesPage(consoleUrl, password) {
  const headers = { Cookie: await signInOverHttp(consoleUrl, password) };
  return (await fetch(`${consoleUrl}/addresses`, { headers, redirect: 'manual' })).text();
}

async function expectReportListConsole(irdb, dataDir) {
  const command = (...args) => run(join(irdb.bin, 'irdb'), args, { cwd: '/', env: irdb.env }).output();
  expect(await command('--version')).toBe(`${manifest.version}\n`);
  expect(existsSync(join(dataDir, 'secrets.json'))).toBe(true);

  await command('report', IP, 'brute_force');
  await expect.poll(async () => (await pull(irdb)).body, { timeout: 30_000 }).toBe(`${IP}\n`);
  expect(await addressesPage(irdb.consoleUrl, irdb.credentials.password)).toContain(IP);

  expect(await run(join(irdb.bin, 'irdb-agent'), ['detect'], { input: ATTACK }).output()).toContain(IP);
  const download = async (name) => (await fetch(`${irdb.url}/api/v1/hosts/${name}`)).text();
  expect(await download('install.sh')).toContain(hash('sha256', await download('irdb-agent')));
}

describe('the tarball, installed globally and without install scripts', () => {
  const prefix = join(scratch, 'prefix');
  const installed = join(prefix, 'lib/node_modules/irdb');
  const home = join(scratch, 'home');
  const tokens = { UI_SERVICE_TOKEN: `irdb_svc_${'A'.repeat(32)}`, INTERNAL_JOB_TOKEN: 'j'.repeat(32) };
  let paths;
  let irdb;

  beforeAll(async () => {
    const packed = await pack();
    paths = packed.paths;
    await npm(['install', '--global', '--prefix', prefix, '--ignore-scripts', packed.tarball], scratch);
    irdb = await serve(join(prefix, 'bin'), { HOME: home, GRPC_PORT: '0', ...tokens });
  });

  test('holds the manual and the licences, and nothing of the checkout', async () => {
    const wanted = [
      'Caddyfile',
      'LICENSE',
      'SECURITY.md',
      'dist/THIRD-PARTY-NOTICES.txt',
      'docs/guides/install.md',
      'proto/irdb/v1/reputation.proto',
    ];
    expect(paths).toEqual(expect.arrayContaining([...wanted, 'examples/agent/irdb-agent.service']));
    expect(
      paths.filter((path) => /\.test\.[jt]s|(^|\/)\.env|\.node$|^(data|apps|packages)\//.test(path)),
    ).toEqual([]);
    const root = resolve(REPOSITORY);
    const search = run('grep', [
      '-rlF',
      '-e',
      `Root":"${root}"`,
      '-e',
      `${root}/apps/ui"`,
      join(installed, 'dist'),
    ]);
    expect([await search.exited, search.stdout]).toEqual([1, '']);
  });

  test('runs report, list and console, with its data in the home directory', async () => {
    await expectReportListConsole(irdb, join(home, '.local/share/irdb'));
  });

  test('has its workers and assets', async () => {
    const post = async (path, type, body) => {
      const headers = { ...bearer(irdb.credentials.adminToken), 'Content-Type': type };
      return (await fetch(`${irdb.url}/api/v1/admin/${path}`, { method: 'POST', headers, body })).json();
    };
    const trial = JSON.stringify({ ip: IP, source: 'function score() { return 7; }' });
    expect(await post('scoring-script/trial', 'application/json', trial)).toMatchObject({
      draft: { score: 7 },
    });
    expect(await post('blocks/import?dry_run=true', 'text/plain', '45.0.0.1\n')).toMatchObject({
      imported: 1,
    });
    for (const path of ['/api/docs/rapidoc.js', '/api/v1/openapi.yaml']) {
      expect((await fetch(irdb.url + path)).status).toBe(200);
    }
  });

  test('runs the console alone, and the scheduler alone', async () => {
    const env = {
      IRDB_URL: irdb.url,
      UI_PORT: String(await freePort()),
      AUTH_SECRET: 's'.repeat(32),
      ...tokens,
    };
    const [ui, scheduler] = ['console', 'scheduler'].map((part) =>
      run(join(irdb.bin, 'irdb'), [part], { env }),
    );
    await ui.printed('stdout', /Ready/);
    expect(await addressesPage(`http://127.0.0.1:${env.UI_PORT}`, irdb.credentials.password)).toContain(IP);
    await scheduler.printed('stderr', /scheduler started/);
    expect(await scheduler.stop()).toBe(0);

    const unset = run(join(irdb.bin, 'irdb'), ['console']);
    expect([await unset.exited, unset.stderr]).toEqual([
      1,
      expect.stringContaining('AUTH_SECRET is required'),
    ]);
  });

  test("the agent's bundle runs by itself", async () => {
    const agent = join(scratch, 'irdb-agent');
    copyFileSync(join(installed, 'dist/irdb-agent.cjs'), agent);
    expect(await run(agent, ['detect'], { input: ATTACK }).output()).toContain(IP);
  });

  test('the packed client works by itself, with its types', async () => {
    const { tarball, paths } = await pack('-w', '@irdb/client');
    expect(paths).toContain('LICENSE');
    const app = folder('app');
    await npm(['install', tarball], app);
    const source = `
      import { createClient, unwrap } from '@irdb/client';
      import { DiskSpool } from '@irdb/client/disk-spool';
      const irdb = createClient({ url: '${irdb.url}', token: '${irdb.credentials.consumerToken}' });
      const reply = await unwrap(irdb.GET('/api/v1/blocklist/check/{ip}', { params: { path: { ip: '${IP}' } } }));
      const isTyped: 0 extends 1 & typeof reply.listed ? never : boolean = reply.listed;
      console.log(isTyped, typeof DiskSpool);`;
    writeFileSync(join(app, 'app.ts'), source);
    const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022', '--skipDefaultLibCheck'];
    await run(join(REPOSITORY, 'node_modules/.bin/tsc'), [...flags, 'app.ts'], { cwd: app }).output();
    expect(await run(process.execPath, ['app.js'], { cwd: app }).output()).toBe('true function\n');
  });
});

test('a git URL, installed in a project, runs report, list and console, with its data in XDG_DATA_HOME', async () => {
  const project = folder('project');
  // Turborepo's own default, which the worktrees of a repository share.
  const gitDir = await git(['rev-parse', '--path-format=absolute', '--git-common-dir']);
  const TURBO_CACHE_DIR = process.env.TURBO_CACHE_DIR ?? join(gitDir, '../.turbo/cache');
  await npm(['install', `git+file://${await commitWorkingTree()}`], project, { TURBO_CACHE_DIR });

  const XDG_DATA_HOME = join(scratch, 'xdg');
  const irdb = await serve(join(project, 'node_modules/.bin'), { XDG_DATA_HOME });
  await expectReportListConsole(irdb, join(XDG_DATA_HOME, 'irdb'));
});
