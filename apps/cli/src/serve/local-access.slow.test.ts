import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createClient, unwrap } from '@irdb/client';
import { installation } from '@irdb/harness/fixtures';
import { expect, test } from 'vitest';
import { operatorOf, withToken } from '../../test/operator.js';

test('a start replaces local tokens that were revoked, so that recovery stays possible', async () => {
  const site = installation();
  const { run, text } = operatorOf(site);
  const secrets = () => JSON.parse(readFileSync(join(site.dataDir, 'secrets.json'), 'utf8'));
  const first = await site.start();
  const before = secrets();
  await text(['tokens', 'revoke', 'The console']);
  await text(['tokens', 'revoke', 'The irdb command']);
  expect(await run('reset-admin')).toMatchObject({ status: 3, stderr: expect.stringContaining('restart') });
  await first.program.stop();

  const { url, program } = await site.start();

  const service = createClient({ url, token: secrets().service_token, actingUser: { id: 1 } });
  expect(await unwrap(service.GET('/api/v1/admin/me'))).toMatchObject({ name: 'admin' });
  expect((await run('tokens list', withToken(await text('tokens add --role admin')))).status).toBe(0);
  expect((await run('tokens list', withToken(before.admin_token))).status).toBe(3);

  const job = await fetch(`${url}/internal/jobs/expire-entries`, {
    method: 'POST',
    headers: { Authorization: `Bearer ${before.job_token}` },
  });
  expect(job.status).toBe(200);

  const printed = [first.program, program].map(({ stdout, stderr }) => stdout + stderr).join('');
  for (const secret of [...Object.values(before), ...Object.values(secrets())]) {
    expect(printed).not.toContain(secret);
  }
});

test('the port of a killed server is not trusted with the local token', async () => {
  const site = installation();
  const killed = site.command(['serve', '--json'], { env: { API_PORT: '0', UI_PORT: '0' } });
  const { url, credentials } = JSON.parse(await killed.printed('stdout', /^.*\n/));
  expect([url, credentials.username]).toEqual([expect.stringMatching(/^http:/), 'admin']);
  await killed.stop('SIGKILL');

  expect(await operatorOf(site).run('list')).toMatchObject({
    status: 4,
    stderr: expect.stringContaining('No server is running'),
  });
});
