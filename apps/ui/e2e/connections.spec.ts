import { randomInt } from 'node:crypto';
import { createClient, unwrap } from '@irdb/client';
import type { Locator, Page } from '@playwright/test';
import { expect, test } from './fixtures';
import { lastPage } from './support/last-page';

function ownAddress(): string {
  return `198.19.${randomInt(200, 256)}.${randomInt(1, 255)}`;
}

function shown(page: Page, what: 'token' | 'snippet'): Locator {
  return page.getByRole('dialog').getByRole('group', { name: what }).locator('code');
}

function press(within: Page | Locator, name: string): Promise<void> {
  return within.getByRole('button', { name, exact: true }).click();
}

/** Sends what a curl snippet would, since the tests can't count on curl being installed. */
function send(snippet: string, api: string): Promise<Response> {
  const url = /^curl \S+ '(.+?)'/.exec(snippet)![1]!;
  expect(new URL(url).origin).toBe(api);
  const headers = [...snippet.matchAll(/-H '(.+?): (.+?)'/g)].map(([, name, value]): [string, string] => [
    name!,
    value!,
  ]);
  const body = /-d '(.+)'/.exec(snippet)?.[1];
  return fetch(url, { method: body ? 'POST' : 'GET', headers, body });
}

test('a new reporter reports an address, which is found, unbanned and audited', async ({
  page,
  signIn,
  irdb,
  unique,
  expectAccessible,
}) => {
  const user = await signIn('admin');
  const ip = ownAddress();
  await page.goto('/reporters');
  await press(page, 'New reporter');
  const dialog = page.getByRole('dialog');
  const name = unique('web');
  await dialog.getByLabel('Name').fill(name);
  await dialog.getByLabel('Trust').fill('11');
  await press(dialog, 'Create');
  await expect(dialog.getByLabel('Trust')).toHaveAttribute('aria-invalid', 'true');
  await dialog.getByLabel('Trust').fill('1');
  await press(dialog, 'Create');
  await expect(shown(page, 'token')).toHaveText(/^irdb_rep_[A-Z2-7]{32}$/);
  await expectAccessible(page);

  const token = await shown(page, 'token').innerText();
  const snippet = await shown(page, 'snippet').innerText();
  expect((await send(snippet.replace('203.0.113.42', ip), irdb.url)).status).toBe(202);
  await dialog.getByRole('tab', { name: 'CrowdSec' }).click();
  await expect(shown(page, 'snippet')).toContainText(`login: '${name}'`);

  // Browsers offer no clipboard API over plain http, except on loopback.
  await page.evaluate(() => Object.defineProperty(navigator, 'clipboard', { value: undefined }));
  await press(dialog, 'Copy token');
  await expect(dialog.getByRole('button', { name: 'Copied token' })).toBeVisible();
  await press(dialog, 'Done');
  await expect(page.locator('body')).not.toContainText(token);
  const search = page.getByRole('searchbox', { name: 'Search for an address' });
  await search.press('ControlOrMeta+V');
  await expect(search).toHaveValue(token);

  await search.fill(ip);
  await search.press('Enter');
  await expect(page.getByRole('heading', { level: 1 })).toContainText(ip);
  await press(page, 'Unban');
  await press(dialog, 'Unban');
  await expect(dialog).toBeHidden();

  await page.getByRole('link', { name: 'Audit log', exact: true }).first().click();
  await page.getByLabel('Entity id or address').fill(ip);
  await press(page, 'Filter');
  await expect(page).toHaveURL(`/audit?entity_id=${ip}`);
  const row = page.getByRole('list', { name: 'Audit log' }).getByRole('listitem');
  await expect(row).toContainText('ip.unbanned');
  await expect(row.getByRole('link', { name: user.username })).toBeVisible();
  await expect(row.getByRole('link', { name: ip })).toHaveAttribute('href', `/addresses/${ip}`);
  await expect(row.getByRole('term')).toHaveText(['reputation', 'score']);
  await expect(row.locator('ins')).toHaveText(['100', '0']);
  await expectAccessible(page);

  await page.goto('/audit?from=yesterday');
  await expect(page.getByLabel('From (UTC)')).toHaveAccessibleDescription(/Must be a UTC time/);
});

test("a reporter's reports are retracted, and it is then only observed", async ({
  page,
  signIn,
  admin,
  irdb,
  unique,
  expectAccessible,
}) => {
  await signIn('admin');
  const [name, ip] = [unique('noisy'), ownAddress()];
  const { id } = await unwrap(admin.POST('/api/v1/admin/reporters', { body: { name } }));
  const { token } = await unwrap(
    admin.POST('/api/v1/admin/tokens', { body: { kind: 'reporter', reporter_id: id } }),
  );
  const reporter = createClient({ url: irdb.url, token });
  for (const category of ['spam', 'scanner'])
    await unwrap(reporter.POST('/api/v1/report', { body: { ip, category } }));

  await page.goto(await lastPage(admin, 'reporters'));
  const dialog = page.getByRole('dialog');
  await press(page, `Retract reports of ${name}`);
  await dialog.getByLabel('Since (UTC)').fill('2999-01-01T00:00');
  await expectAccessible(page);
  await press(dialog, 'Retract');
  await expect(dialog).toContainText('There were no such reports');
  await press(dialog, 'Done');

  await press(page, `Retract reports of ${name}`);
  await dialog.getByLabel('Which reports').selectOption('All of them');
  await press(dialog, 'Retract');
  await expect(dialog).toContainText('Retracted 2 reports about 1 address.');
  await press(dialog, 'Done');
  const detail = await unwrap(admin.GET('/api/v1/admin/ips/{ip}', { params: { path: { ip } } }));
  expect(detail).toMatchObject({ reputation: 100, scores: [] });

  await press(page, `Edit ${name}`);
  await dialog.getByLabel('Trust').fill('0');
  await press(dialog, 'Save');
  await expect(page.getByRole('row', { name })).toContainText('Observe only');
});

test("a consumer's token pulls the list until it is revoked", async ({
  page,
  signIn,
  irdb,
  unique,
  expectAccessible,
}) => {
  await signIn('admin');
  const name = unique('firewall');
  await page.goto('/consumers');
  await press(page, 'New consumer');
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Name').fill(name);
  await dialog.getByLabel('Policy').selectOption('cautious');
  await press(dialog, 'Create');
  const snippet = await shown(page, 'snippet').innerText();
  expect((await send(snippet, irdb.url)).status).toBe(200);

  await dialog.getByRole('tab', { name: 'Appliance URL' }).click();
  const { origin, pathname, search, username, password } = new URL(await shown(page, 'snippet').innerText());
  expect(origin).toBe(irdb.url);
  const authorization = `Basic ${btoa(`${username}:${password}`)}`;
  expect(await (await fetch(origin + pathname + search, { headers: { authorization } })).text()).toMatch(
    /^#/,
  );

  await page.goto('/tokens');
  await page.getByLabel('Consumer', { exact: true }).selectOption(name);
  await press(page, 'Filter');
  await expect(page).toHaveURL(/consumer_id=\d+$/);
  await press(page, `Revoke the consumer token ending in ${password.slice(-4)}`);
  await expectAccessible(page);
  await press(dialog, 'Revoke');
  await expect(page.getByText('No tokens match')).toBeVisible();
  expect((await send(snippet, irdb.url)).status).toBe(401);

  // The list behind this dialog goes from empty to filled while the token is shown.
  await press(page, 'New token');
  await dialog.getByLabel('Kind').selectOption('consumer');
  await dialog.getByLabel('Owner').selectOption(name);
  await press(dialog, 'Create');
  await expect(page.locator('tbody tr')).toHaveCount(1);
  expect((await send(await shown(page, 'snippet').innerText(), irdb.url)).status).toBe(200);
  await press(dialog, 'Done');

  await page.getByLabel('Include revoked').check();
  await press(page, 'Filter');
  await expect(page.getByRole('row', { name })).toHaveText([/Revoked/, /Never/]);
});

test('a job runs on request, and one that lacks a setting names it', async ({
  page,
  signIn,
  expectAccessible,
}) => {
  const user = await signIn('admin');
  await page.goto('/jobs');
  await press(page, 'Run now: refresh-geoip');
  await expect(page.getByText(/^refresh-geoip can't run\. Set [A-Z_]{5}/)).toBeVisible();

  await page.getByRole('link', { name: 'History of prune-audit' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('prune-audit');
  await press(page, 'Run now: prune-audit');
  await expect(page.getByRole('row', { name: user.username })).toContainText('Succeeded');
  await expectAccessible(page);
});

test('a reporter that reaches its ceiling needs attention until it is raised', async ({
  page,
  signIn,
  irdb,
  admin,
  unique,
  expectAccessible,
}) => {
  const name = unique('leaked');
  await signIn('admin');
  await page.goto('/reporters', { waitUntil: 'networkidle' });
  await press(page, 'New reporter');
  const dialog = page.getByRole('dialog');
  const ceiling = dialog.getByLabel('Most new subjects a day');
  await dialog.getByLabel('Name').fill(name);
  await expect(ceiling).toHaveValue('1000000');
  await ceiling.fill('1');
  await press(dialog, 'Create');
  const client = createClient({ url: irdb.url, token: await shown(page, 'token').innerText() });
  const reports = ['198.19.199.1', '198.19.199.2'].map((ip) => ({ ip, category: 'spam' }));
  expect((await client.POST('/api/v1/report/batch', { body: { reports } })).response.status).toBe(429);

  await page.goto('/');
  const concern = page.getByRole('listitem').filter({ hasText: name });
  await expect(concern).toContainText('its ceiling of 1 new subject a day');
  await expectAccessible(page);

  await page.goto(await lastPage(admin, 'reporters'), { waitUntil: 'networkidle' });
  const row = page.getByRole('row', { name });
  await expect(row).toContainText('Limit reached');
  await press(page, `Edit ${name}`);
  await ceiling.fill('');
  await press(dialog, 'Save');
  await expect(row).not.toContainText('Limit reached');
});
