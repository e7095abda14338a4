import { once } from 'node:events';
import { appendFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { createClient, unwrap } from '@irdb/client';
import { Installation } from '@irdb/harness/installation';
import { expect, onTestFinished, test } from 'vitest';
import { detect, follow, recentLogins, scratch } from '../../apps/agent/test/agent.js';

/** A way to the server that can lose every reply: the worst outage, since the reports are stored all the same. */
async function linkTo(url) {
  const link = { url: '', isDown: false };
  const proxy = createServer((near) => {
    const far = connect(Number(new URL(url).port), '127.0.0.1');
    far.on('data', (reply) => (link.isDown ? near.destroy() : near.write(reply)));
    near.pipe(far);
    for (const socket of [near, far]) {
      socket.on('error', () => undefined).on('close', () => [near, far].forEach((end) => end.destroy()));
    }
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void proxy.close());
  link.url = `http://127.0.0.1:${proxy.address().port}`;
  return link;
}

test('through an outage and kill -9, IRDB gets each detection once', async () => {
  const installation = new Installation();
  onTestFinished(() => installation.remove());
  const { url, credentials } = await installation.start();
  const link = await linkTo(url);
  const admin = createClient({ url, token: credentials.adminToken });
  const reportsOf = async (ip) =>
    (await unwrap(admin.GET('/api/v1/admin/ips/{ip}/reports', { params: { path: { ip } } }))).items;

  const cwd = scratch();
  const env = { IRDB_URL: link.url, IRDB_TOKEN: credentials.reporterToken, XDG_STATE_HOME: cwd };
  const start = (delay) => follow(['--report-delay', delay, 'access.log'], { cwd, env });
  const attack = (address) => appendFileSync(join(cwd, 'access.log'), recentLogins(address));

  const first = await start('1s');
  attack('192.0.2.1');
  await expect.poll(() => reportsOf('192.0.2.1'), { timeout: 30_000 }).toHaveLength(1);

  // Killed with one detection in the spool that the server already has.
  link.isDown = true;
  attack('192.0.2.2');
  const batch = detect([], { env, input: recentLogins('192.0.2.4') });
  await Promise.all([first, batch].map((agent) => agent.printed('stderr', /Cannot report to IRDB/)));
  await first.stop('SIGKILL');
  const batchEnd = batch.stop();

  // Killed with one detection recorded, but not yet spooled.
  const second = await start('1h');
  attack('192.0.2.3');
  await second.printed('stdout', /192\.0\.2\.3 /);
  await second.stop('SIGKILL');

  expect(await batchEnd).not.toBe(0);
  expect(batch.stderr).toMatch(/1 report not sent, kept in \S+spool/);

  link.isDown = false;
  const third = await start('1s');
  expect(await detect([], { env }).exited).toBe(0);
  await expect.poll(() => reportsOf('192.0.2.3'), { timeout: 30_000 }).toHaveLength(1);
  expect(await third.stop()).toBe(0);

  expect(third.stdout).toBe('');
  for (const host of [1, 2, 3, 4]) {
    expect(await reportsOf(`192.0.2.${host}`)).toMatchObject([
      { category: 'brute_force', count: 1, metadata: { path: '/wp-login.php', requests: 21 } },
    ]);
  }
  for (const { stderr } of [first, second, third, batch]) expect(stderr).not.toContain(env.IRDB_TOKEN);
});
