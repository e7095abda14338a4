import { Installation } from '@irdb/harness/installation';
import { expect, onTestFinished, test } from 'vitest';
import { operatorOf } from '../../test/operator.js';

test('protected addresses are listed, explained, removed, restored and switched', async () => {
  const site = new Installation();
  onTestFinished(() => site.remove());
  await site.start({ env: { TRUSTED_PROXIES: '192.0.2.0/30, ::/0' } });
  const { run, text } = operatorOf(site);

  expect((await run('ban 192.0.2.1')).stderr).toContain('To list it, run `irdb block 192.0.2.1`.');
  const [list, why, inexact] = await Promise.all([
    run('protected list'),
    text('why 192.0.2.1'),
    run('protected remove 192.0.2.1'),
  ]);
  expect(list.stdout).toMatch(/192.0.2.0\/30 +no +never +a proxy in TRUSTED_PROXIES/);
  expect(list.stderr).toContain('::/0 in TRUSTED_PROXIES is not protected');
  expect(why).toMatch(/Protected addresses\n.*\n +192.0.2.0\/30 +never +a proxy in TRUSTED_PROXIES/);
  expect(inexact).toMatchObject({ status: 1, stderr: expect.stringContaining('It lies in 192.0.2.0/30.') });

  expect(await text('protected remove 192.0.2.0/30')).toMatch(/^Removed 192.0.2.0\/30/);
  expect(await text('protected restore 192.0.2.0/30')).toMatch(/^Restored 192.0.2.0\/30/);
  expect(await text('protected off')).toBe('Protection is off for 1 address. Listed now: 1.');
  expect(await text('protected on')).toBe('Protection is on for 1 address. Listed now: 0.');
});
