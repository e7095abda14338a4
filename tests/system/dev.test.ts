/** `npm run dev` as a developer uses it, in a copy of the checkout, since other tests run from this one. */
import { cpSync, existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { createClient, unwrap } from '@irdb/client';
import { signInOverHttp } from '@irdb/harness/console-session';
import { bearer } from '@irdb/harness/credentials';
import { httpServer, scratchDirectory } from '@irdb/harness/fixtures';
import { Program } from '@irdb/harness/program';
import { expect, onTestFinished, test } from 'vitest';
import { REPOSITORY } from '../../scripts/command.js';

const HEALTH = 'apps/api/src/operations/health/health.controller.ts';
const LINES = 'packages/lists/src/render-lines.ts';
const LOGO = 'apps/ui/src/shell/logo.tsx';
const PATIENTLY = { timeout: 120_000, interval: 200 };

function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  return new Program(command, args, { cwd }).output();
}

/** Like a fresh clone of the working tree, with nothing built, but with its dependencies as hard links. */
async function copyCheckout(): Promise<string> {
  const copy = scratchDirectory();
  // Node would take ten seconds to remove this many files.
  onTestFinished(async () => void (await run(copy, 'rm', '-rf', 'node_modules')));
  const listed = await run(REPOSITORY, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  const files = listed.split('\0').filter((file) => file && existsSync(join(REPOSITORY, file)));
  for (const file of files) cpSync(join(REPOSITORY, file), join(copy, file));
  for (const manifest of files.filter((file) => /(^|\/)package\.json$/.test(file))) {
    const [from, to] = [join(REPOSITORY, dirname(manifest), 'node_modules'), join(copy, dirname(manifest))];
    if (!existsSync(from)) continue;
    // Next refuses a symbolic link that leads out of the project, and a hard link can't cross file systems.
    await run(copy, 'cp', '-al', from, to).catch(() => run(copy, 'cp', '-a', from, to));
  }
  // The set-up would write through this link into the checkout.
  rmSync(join(copy, 'node_modules/.irdb-build.log'), { force: true });
  await run(copy, 'git', 'init', '--quiet');
  await run(copy, 'git', 'add', '--all');
  return copy;
}

/** With the checkout's cache, the copy's set-up builds nothing. */
async function turboCache(): Promise<string> {
  const gitDir = (await run(REPOSITORY, 'git', 'rev-parse', '--git-common-dir')).trim();
  return process.env.TURBO_CACHE_DIR ?? resolve(REPOSITORY, gitDir, '../.turbo/cache');
}

/** Each living process's parent, by its id. */
async function parents(): Promise<Map<number, number>> {
  const table = await run(REPOSITORY, 'ps', '-axo', 'pid=,ppid=,stat=');
  return new Map(
    [...table.matchAll(/(\d+) +(\d+) +[^Z ]/g)].map(([, pid, ppid]) => [Number(pid), Number(ppid)]),
  );
}

function descendants(root: number, all: Map<number, number>): number[] {
  return [...all].flatMap(([pid, parent]) => (parent === root ? [pid, ...descendants(pid, all)] : []));
}

async function textOf(url: string, headers: Record<string, string> = {}): Promise<string> {
  return (await fetch(url, { headers, redirect: 'manual' })).text();
}

test('edits show while data and sign-in stay, mistakes are survived, and nothing is left behind', async () => {
  const copy = await copyCheckout();
  /** Replaces one piece of the original text, and saves by renaming, as many editors do. */
  const edit = (file: string, from: string | RegExp, to: string): void => {
    const original = readFileSync(join(REPOSITORY, file), 'utf8');
    expect(original).toMatch(from);
    writeFileSync(join(copy, 'draft'), original.replace(from, to));
    renameSync(join(copy, 'draft'), join(copy, file));
  };
  const env = {
    UI_PORT: '0',
    API_PORT: '0',
    TURBO_CACHE_DIR: await turboCache(),
    // These two stand for a real installation. Nothing could start on this database, which speaks HTTP.
    DATABASE_URL: `postgresql://${(await httpServer()).host}/irdb`,
    DATA_DIR: join(scratchDirectory(), 'real'),
  };
  const dev = new Program('npm', ['run', 'dev'], { cwd: copy, env });
  onTestFinished(async () => void (await dev.stop()));

  await dev.printed('stdout', /Ctrl-C stops/);
  const consoleUrl = await dev.printed('stdout', /^ +Console +(http:\/\/127\.0\.0\.1:\d+)$/m);
  const url = await dev.printed('stdout', /IRDB_URL=(http:\/\/127\.0\.0\.1:\d+)/);
  const admin = createClient({ url, token: await dev.printed('stdout', /IRDB_TOKEN=(\S+)/) });
  // Next compiles a route at its first request, and on a busy machine may answer that one with nothing.
  await expect.poll(() => textOf(`${consoleUrl}/api/auth/csrf`), PATIENTLY).toContain('csrfToken');
  const session = {
    Cookie: await signInOverHttp(consoleUrl, await dev.printed('stdout', /Password +(\S+)/)),
  };
  const body = { kind: 'consumer', consumer_id: 3 } as const;
  const { token } = await unwrap(admin.POST('/api/v1/admin/tokens', { body }));
  const pull = (): Promise<string> => textOf(`${url}/api/v1/blocklist?format=commented`, bearer(token));
  expect(await pull()).toContain('2001:db8:bad::/48');

  edit(HEALTH, /$/, "throw new Error('a mistake');\n");
  await dev.printed('stdout', /\[api\] Error: a mistake[^]*\[api\] Ended with status 1/);
  edit(HEALTH, "return { status: 'ok' }", "return { status: 'edited' as 'ok' }");
  await expect.poll(() => textOf(`${url}/healthz`), PATIENTLY).toContain('edited');

  edit(LINES, /$/, "export const wrong: number = 'text';\n");
  await dev.printed('stdout', /\[types\] packages\/lists\/src\/render-lines\.ts.*error TS2322/);
  edit(LINES, '# IRDB blocklist', '# Edited blocklist');
  await expect.poll(pull, PATIENTLY).toContain('# Edited blocklist');
  await dev.printed('stdout', /No errors are left in packages\/lists/);

  edit(LOGO, /^ +IRDB$/m, 'Edited logo');
  await expect
    .poll(() => textOf(consoleUrl, session), PATIENTLY)
    .toMatch(/^(?=.*Edited logo)(?=.*Sign out)/s);

  const started = descendants(dev.pid, await parents());
  expect(started.length).toBeGreaterThan(4);
  expect(await dev.stop('SIGTERM')).toBe(0);
  await expect
    .poll(async () => [...(await parents()).keys()].filter((pid) => started.includes(pid)), PATIENTLY)
    .toEqual([]);
  expect(
    [env.DATA_DIR, join(copy, 'data'), join(copy, 'apps/ui/.next/standalone')].filter(existsSync),
  ).toEqual([]);
  const changed = await run(copy, 'git', 'ls-files', '--modified', '--others', '--exclude-standard');
  expect(changed.trim().split('\n').sort()).toEqual([HEALTH, LOGO, LINES]);

  // Once the edits are taken back, the next build comes from the cache, and must still replace their output.
  const output = join(copy, 'packages/lists/dist/render-lines.js');
  expect(readFileSync(output, 'utf8')).toContain('# Edited blocklist');
  await run(copy, 'git', 'checkout', '--', '.');
  await new Program('sh', ['scripts/setup.sh', 'build', '--filter=@irdb/lists'], { cwd: copy, env }).output();
  expect(readFileSync(output, 'utf8')).toContain('# IRDB blocklist');
});
