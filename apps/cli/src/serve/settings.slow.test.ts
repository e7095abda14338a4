import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { httpServer, installation, scratchDirectory } from '@irdb/harness/fixtures';
import { pull, report } from '@irdb/harness/requests';
import { startPostgres } from '@irdb/postgres';
import { expect, onTestFinished, test } from 'vitest';
import { processesOf } from '../../test/processes.js';

const STACK_FRAME = /^\s+at /m;

test('a busy port is named, leaves no process, and does not use up the first start', async () => {
  const site = installation();
  const { port } = await httpServer();

  const program = site.launch({ env: { API_PORT: port }, ownGroup: true });

  expect(await program.exited).toBe(1);
  expect(program.stderr).toMatch(new RegExp(`Port ${port} .* in use.*API_PORT`));
  expect(program.stderr).not.toMatch(STACK_FRAME);
  expect(await processesOf(site, program)).toEqual([]);
  expect((await site.start()).program.stdout).toContain('Admin token');
});

test('all bad settings are named at once, before anything is started, and no secret is quoted', async () => {
  const site = installation();
  const env = { API_PORT: 'eighty', IPV6_PREFIX: '129', BOOTSTRAP_ADMIN_TOKEN: 'hunter2' };

  const program = site.launch({ env, ownGroup: true });

  expect(await program.exited).toBe(1);
  for (const name of Object.keys(env)) expect(program.stderr).toContain(name);
  expect(program.stderr).not.toContain(env.BOOTSTRAP_ADMIN_TOKEN);
  expect(program.stderr).not.toMatch(STACK_FRAME);
  expect(existsSync(site.dataDir)).toBe(false);
  expect(await processesOf(site, program)).toEqual([]);
});

test('with DATABASE_URL, the data is there and not under DATA_DIR', async () => {
  const postgres = await startPostgres({ directory: scratchDirectory() });
  onTestFinished(() => postgres.stop());
  const env = { DATABASE_URL: postgres.url };
  const site = installation();

  const first = await site.start({ env });
  await report(first, '192.0.2.1');
  const elsewhere = await site.start({ env: { ...env, DATA_DIR: join(site.directory, 'elsewhere') } });

  expect((await pull(elsewhere)).body).toBe('192.0.2.1\n');
  expect(existsSync(join(site.dataDir, 'postgres'))).toBe(false);
  expect(first.program.stdout + first.program.stderr).not.toContain(new URL(postgres.url).password);
});
