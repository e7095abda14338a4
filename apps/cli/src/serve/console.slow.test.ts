import { existsSync } from 'node:fs';
import { httpServer, installation } from '@irdb/harness/fixtures';
import { expect, test } from 'vitest';
import { interruptGroup, processesOf } from '../../test/processes.js';
import { consoleEnvironment } from './console-settings.js';

test('the console is restarted after a crash, and stops on Ctrl-C', async () => {
  const site = installation();
  const { url, consoleUrl, program } = await site.startWithConsole({ ownGroup: true });
  expect(program.stdout.split('\n').slice(-5, -1)).toEqual([
    `Data:     ${site.dataDir}`,
    `Console:  ${consoleUrl}`,
    `API docs: ${url}/api/docs`,
    `IRDB is ready at ${url}`,
  ]);

  process.kill(Number(await program.printed('stderr', /"console_pid":(\d+)/)), 'SIGKILL');
  await program.printed('stderr', /will be restarted[^]*console listening/);
  expect((await fetch(`${consoleUrl}/sign-in`)).status).toBe(200);

  interruptGroup(program);
  expect(await program.exited).toBe(0);
  expect(await processesOf(site, program)).toEqual([]);
  expect(program.stderr.match(/will be restarted/g)).toHaveLength(1);
  expect(program.stdout + program.stderr).not.toContain(site.secrets().auth_secret);
});

test('the console ends with a server that is killed, and the next start has its port and secret', async () => {
  const site = installation();
  const { consoleUrl, program } = await site.startWithConsole({ ownGroup: true });
  const secrets = site.secrets();

  await program.stop('SIGKILL');

  await expect
    .poll(async () => (await processesOf(site, program)).join('\n'), { timeout: 30_000 })
    .not.toMatch(/next-server|console-child/);
  const next = await site.startWithConsole({ env: { UI_PORT: new URL(consoleUrl).port } });
  expect([next.consoleUrl, site.secrets()]).toEqual([consoleUrl, secrets]);
});

test('a busy UI_PORT is named before anything is generated', async () => {
  const site = installation();
  const { port } = await httpServer();

  const program = site.launch({ withConsole: true, env: { UI_PORT: port } });

  expect(await program.exited).toBe(1);
  expect(program.stderr).toBe(
    `Port ${port} on 127.0.0.1 is already in use. Stop what holds it, or set UI_PORT.\n`,
  );
  expect(existsSync(site.dataDir)).toBe(false);
});

test('bad console settings are named before anything is generated, and no secret is quoted', async () => {
  const site = installation();
  const env = { AUTH_SECRET: 'hunter2', AUTH_URL: 'https://localhost/irdb', OIDC_ISSUER: 'http://localhost' };

  const program = site.launch({ withConsole: true, env });

  expect(await program.exited).toBe(1);
  expect(program.stderr.trim().split('\n')).toEqual([
    'Invalid settings:',
    '  AUTH_SECRET must be at least 32 characters',
    '  AUTH_URL must have no path',
    '  OIDC_CLIENT_ID is required with OIDC_ISSUER',
    '  OIDC_CLIENT_SECRET is required with OIDC_ISSUER',
  ]);
  expect(existsSync(site.dataDir)).toBe(false);
});

test('the console gets its own settings and no others', () => {
  const environment = {
    DATABASE_URL: 'postgresql://irdb:secret@localhost/irdb',
    LOCAL_ADMIN_PASSWORD: 'secret',
    IRDB_URL: 'http://localhost:1',
    UI_SERVICE_TOKEN: '',
    AUTH_SECRET: 'chosen',
    OIDC_NAME: 'Keycloak',
  };
  const secrets = { service_token: 'service', auth_secret: 'generated' };

  expect(consoleEnvironment(environment, 'http://127.0.0.1:8081', secrets)).toEqual({
    IRDB_URL: 'http://127.0.0.1:8081',
    UI_SERVICE_TOKEN: 'service',
    AUTH_SECRET: 'chosen',
    OIDC_NAME: 'Keycloak',
  });
});
