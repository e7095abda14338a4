import { randomInt } from 'node:crypto';
import { createClient, unwrap, type IrdbClient, type Schemas } from '@irdb/client';
import type { Locator, Page } from '@playwright/test';
import { expect, test } from './fixtures';
import { lastPage } from './support/last-page';

const HOSTILE = `<img src=x onerror="throw 'ran'">${'W'.repeat(150)}`;

function press(within: Page | Locator, name: string): Promise<void> {
  return within.getByRole('button', { name, exact: true }).click();
}

/** Does what the agent does: it joins, and states the list that it has pulled in each heartbeat. */
async function join(url: string, code: string, name: string) {
  const joined = await unwrap(
    createClient({ url, token: '' }).POST('/api/v1/hosts/join', { body: { code, name } }),
  );
  const consumer = createClient({ url, token: joined.consumer_token });
  async function beat(fields: Schemas['Heartbeat'] = {}) {
    const { response } = await consumer.GET('/api/v1/blocklist', { parseAs: 'text' });
    const body = {
      version: '0.1.0',
      run: 'first',
      mode: 'enforce' as const,
      firewall: 'nftables',
      etag: response.headers.get('etag'),
      logs: [{ name: 'journal', parsed: 4321, unparsed: 2 }],
      ...fields,
    };
    return unwrap(consumer.POST('/api/v1/hosts/heartbeat', { body }));
  }
  return { id: joined.host_id, beat, reporter: createClient({ url, token: joined.reporter_token }) };
}

async function newCode(admin: IrdbClient): Promise<string> {
  return (await unwrap(admin.POST('/api/v1/admin/host-codes', { body: {} }))).code;
}

async function expectToFitPhone(page: Page): Promise<void> {
  await page.setViewportSize({ width: 390, height: 844 });
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
}

test('a host is added, shows that it is protected, is switched to observing, and is removed', async ({
  page,
  irdb,
  admin,
  signIn,
  unique,
  expectAccessible,
}) => {
  await signIn('admin');
  const name = unique('web');
  const main = page.getByRole('main');
  const dialog = page.getByRole('dialog');
  await page.goto(`/hosts?q=${name}`);

  await press(page, 'Add host');
  await expect(dialog.getByLabel('Address of IRDB')).toHaveValue(irdb.url);
  await dialog.getByLabel('Address of IRDB').fill('https://irdb.example.org/$(reboot)');
  await dialog.getByLabel('Number of hosts').fill('2');
  await press(dialog, 'Get the line');
  await expect(dialog.getByLabel('Address of IRDB')).toHaveAttribute('aria-invalid', 'true');
  await expectAccessible(page);
  await dialog.getByLabel('Address of IRDB').fill(irdb.url);
  await press(dialog, 'Get the line');
  await expect(dialog.getByRole('alert')).toHaveText([/loopback/, /plain HTTP/]);
  const line = dialog.getByRole('group', { name: 'line' }).locator('code');
  const [url, code] = (await line.innerText()).split(' ').slice(-2) as [string, string];

  // The line stays while the page learns of the host.
  const host = await join(url, code, name);
  await host.beat({ detections: 7, dropped: 1234 });
  await expect(dialog.getByRole('link', { name })).toBeVisible();
  await expect(line).toContainText(code);
  await expectAccessible(page);
  await press(dialog, 'Done');
  await expect(page.locator('body')).not.toContainText(code);
  await expect(page.getByRole('row', { name })).toContainText(
    /Protected.*Enforce.*moderate.*Current.*7.*1,234/,
  );

  await page.getByRole('row', { name: '1 of 2' }).last().getByRole('button', { name: 'Withdraw' }).click();
  await press(dialog, 'Withdraw');
  await expect(dialog).toBeHidden();
  await expect(join(url, code, name)).rejects.toMatchObject({ status: 401 });

  await main.getByRole('link', { name }).click();
  await expect(page.getByRole('row', { name: 'journal' })).toContainText('4,321');
  await expect(main.getByText('Dropped: 1,234')).toBeVisible();
  await press(page, 'Edit');
  await dialog.getByLabel('Name').fill(`${name}-b`);
  await dialog.getByLabel('Mode').selectOption('observe');
  await dialog.getByLabel('Policy').selectOption('strict');
  await press(dialog, 'Save');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(`${name}-b`);
  await expect(main.getByText('Not applied yet')).toBeVisible();
  await expect(main.getByText('Under strict')).toBeVisible();
  const { mode } = await host.beat();
  await host.beat({ mode, observed: 56 });
  await expect(main.getByText('Would have been dropped: 56')).toBeVisible();
  await expect(main.getByText('Observing')).toBeVisible();
  await expect(main.getByText('Not applied yet')).toBeHidden();

  await page.goto(await lastPage(admin, 'reporters'));
  await press(page, `Delete ${name}-b`);
  await press(dialog, 'Delete');
  await expect(dialog.getByRole('alert')).toHaveText(
    `It belongs to the host ${name}-b. Remove the host first.`,
  );

  await page.goto(`/audit?action=host.joined&entity_id=${host.id}`);
  await main.getByRole('link', { name }).click();
  const body = { ip: `198.19.199.${randomInt(1, 255)}`, category: 'brute_force' };
  await unwrap(host.reporter.POST('/api/v1/report', { body }));
  await press(page, 'Remove');
  await expect(dialog).toContainText('irdb-agent uninstall');
  await dialog.getByLabel('Retract its reports').check();
  await dialog.getByLabel('Which reports').selectOption('all');
  await expectAccessible(page);
  await press(dialog, 'Remove');
  await expect(page.getByText('Retracted 1 report about 1 address.').first()).toBeVisible();
  await expect(page).toHaveURL('/hosts');
  await expect(main.getByRole('link', { name })).toHaveCount(0);
  await expect(host.beat()).rejects.toMatchObject({ status: 401 });
});

test('a host that needs attention is found from the dashboard, and its words stay text', async ({
  page,
  irdb,
  admin,
  signIn,
  unique,
  expectAccessible,
}) => {
  await signIn('viewer');
  const prefix = unique('db');
  const name = `${prefix} ${HOSTILE}`;
  const main = page.getByRole('main');
  const well = await join(irdb.url, await newCode(admin), prefix);
  const blind = await join(irdb.url, await newCode(admin), name);
  await well.beat();
  await blind.beat({
    version: HOSTILE,
    firewall: HOSTILE,
    logs: [{ name: HOSTILE, parsed: 0, unparsed: 99, problem: `Bad ${HOSTILE}` }],
    problems: [HOSTILE],
  });

  try {
    await page.goto('/hosts');
    await page.getByLabel('Name').fill(prefix);
    await press(page, 'Filter');
    await expect(main.getByRole('link', { name: 'Reset' })).toBeVisible();
    await expect(main.getByRole('link', { name: prefix })).toHaveText([prefix, name]);
    await page.getByLabel('Needs attention').check();
    await press(page, 'Filter');
    await expect(main.getByRole('link', { name: prefix })).toHaveText([name]);
    await expectAccessible(page);
    await expectToFitPhone(page);

    await page.goto('/');
    await expectToFitPhone(page);
    await main.getByRole('listitem').filter({ hasText: 'Blind host' }).getByRole('link', { name }).click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
    await expect(main.getByRole('alert')).toContainText(['may go unreported', HOSTILE]);
    await expect(page.getByRole('region', { name: 'Logs' })).toContainText(`Bad ${HOSTILE}`);
    await expect(main.locator('img')).toHaveCount(0);
    await expect(main.getByRole('button', { name: /Edit|Remove/ })).toHaveCount(0);
    await expectToFitPhone(page);
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      await expectAccessible(page);
    }
  } finally {
    // They would go silent, on the dashboard that all tests share.
    for (const { id } of [well, blind])
      await admin.DELETE('/api/v1/admin/hosts/{id}', { params: { path: { id } } });
  }
});

test('a page that cannot be refreshed says so and keeps its line, and refreshing renews no session', async ({
  page,
  context,
  signIn,
}) => {
  await signIn('admin');
  const dialog = page.getByRole('dialog');
  const stale = page.getByText("This page can't be refreshed");
  await page.goto('/hosts');
  const cookies = await context.cookies();
  await press(page, 'Add host');
  await press(dialog, 'Get the line');
  await expect(dialog.getByRole('group', { name: 'line' })).toBeVisible();

  // Only the page's question fails, so that no load that has begun is cut off.
  const cutOff = async () => {
    await page.route('**/api/alive', (route) => route.abort());
    await expect(stale).toBeVisible();
  };
  await cutOff();
  await page.unroute('**/api/alive');
  await expect(stale).toBeHidden();
  await expect(dialog.getByRole('group', { name: 'line' })).toBeVisible();
  expect(await context.cookies()).toEqual(cookies);

  await cutOff();
  await context.clearCookies();
  await page.unroute('**/api/alive');
  await page.waitForResponse((reply) => reply.url().endsWith('/api/alive') && reply.status() === 401);
  await expect(stale).toBeVisible();
  await expect(dialog.getByRole('group', { name: 'line' })).toBeVisible();
  await press(dialog, 'Done');
  await expect(page).toHaveURL(/\/sign-in\?next=%2Fhosts/);
});
