/** `irdb backup` and `irdb restore`: from the embedded database to Debian's PostgreSQL, and back. */
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bearer } from '@irdb/harness/credentials';
import { Installation } from '@irdb/harness/installation';
import type { Program } from '@irdb/harness/program';
import { linesOf, pull, report } from '@irdb/harness/requests';
import { expect, onTestFinished, test } from 'vitest';
import { startDebianPostgres } from './debian-postgres.js';

function install() {
  const installation = new Installation();
  onTestFinished(() => installation.remove());
  return installation;
}

async function refusal(program: Program) {
  expect(await program.exited).toBe(1);
  return program.stderr;
}

test('an installation moves to another major version of PostgreSQL, and back', async () => {
  const [first, second, third] = [install(), install(), install()];
  const [out, back] = [join(first.directory, 'out.irdb'), join(second.directory, 'back.irdb')];
  const [external, origin] = await Promise.all([startDebianPostgres(), first.start()]);
  onTestFinished(() => external.stop());
  expect(external.major).not.toBe(Number(readFileSync(join(first.dataDir, 'postgres/cluster/PG_VERSION'))));
  const { credentials } = origin;
  const env = { DATABASE_URL: external.url };
  const admin = async (url: string, path: string) => {
    const response = await fetch(`${url}/api/v1/admin/${path}`, { headers: bearer(credentials.adminToken) });
    return (await response.json()).items;
  };
  const ready = (program: Program) => program.printed('stdout', /^IRDB is ready at (\S+)\n/m);

  await report(origin, '203.0.113.1');
  const [tokens, audit] = [await admin(origin.url, 'tokens'), await admin(origin.url, 'audit')];
  expect(audit.length).toBeGreaterThan(5);
  expect(await first.command(['backup', out]).output()).toContain('Backed up 1 report');
  expect(statSync(out).mode & 0o777).toBe(0o600);
  expect(await refusal(first.command(['backup', out]))).toContain('exists');
  expect(await refusal(first.command(['restore', '--force', out]))).toContain('server is using');
  expect(readdirSync(first.directory).sort()).toEqual(['data', 'out.irdb']);
  const stopped = origin.program.stop();

  await second.command(['restore', '-'], { env, input: readFileSync(out) }).output();
  const moved = second.launch({ env });
  await report({ url: await ready(moved), credentials }, '203.0.113.2');
  await second.command(['backup', back], { env }).output();
  await Promise.all([moved.stop(), stopped]);

  const cutOff = join(third.directory, 'cut-off.irdb');
  writeFileSync(cutOff, readFileSync(back).subarray(0, -100));
  expect(await refusal(third.command(['restore', cutOff]))).toMatch(/cut off.*Nothing was restored/);
  expect(existsSync(third.dataDir)).toBe(false);

  await third.command(['restore', back]).output();
  expect(third.secrets().encryption_key).toBe(first.secrets().encryption_key);
  expect(third.secrets().admin_token).not.toBe(first.secrets().admin_token);
  const home = third.launch();
  const url = await ready(home);
  expect(moved.stdout + home.stdout).not.toContain('first start');
  expect(linesOf((await pull({ url, credentials })).body)).toEqual(['203.0.113.1', '203.0.113.2']);
  expect(await admin(url, 'tokens')).toEqual(expect.arrayContaining(tokens));
  expect(await admin(url, 'audit')).toEqual(expect.arrayContaining(audit));
  expect(await third.command(['list']).output()).toBe('203.0.113.1\n203.0.113.2\n');
  const asConsole = await fetch(`${url}/api/v1/admin/me`, {
    headers: { ...bearer(third.secrets().service_token), 'X-Acting-User-Id': '1' },
  });
  expect(asConsole.status).toBe(200);

  // The first server has stopped, so this starts its database.
  expect(await first.command(['backup', '--force', out]).output()).toContain('Backed up 1 report');

  await external.sql(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('', '', '9999_future', now())`,
  );
  const older = install();
  expect(await refusal(older.launch({ env }))).toMatch(/newer IRDB.*irdb restore/);
  expect(existsSync(older.dataDir)).toBe(false);
});

test('a data directory of another major version is left untouched', async () => {
  const installation = install();
  const { dataDir, directory } = installation;
  mkdirSync(join(dataDir, 'postgres/cluster'), { recursive: true });
  writeFileSync(join(dataDir, 'postgres/cluster/PG_VERSION'), '17\n');
  const before = readdirSync(directory, { recursive: true });
  for (const program of [
    installation.launch(),
    installation.command(['backup', join(directory, 'a.irdb')]),
  ]) {
    expect(await refusal(program)).toMatch(/PostgreSQL 17.*`irdb backup` with the release that wrote it/);
  }
  expect(readdirSync(directory, { recursive: true })).toEqual(before);
});
