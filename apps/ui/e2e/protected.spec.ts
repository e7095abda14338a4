import { unwrap } from '@irdb/client';
import { expect } from './fixtures';
import { test } from './support/servers';
import { PASSWORD, postCredentials } from './support/sign-in';

const ADDRESS = '198.18.91.7';

test("an operator's address is protected, until it is removed or protection is switched off", async ({
  page,
  playwright,
  admin,
  addUser,
  signIn,
  startConsole,
  expectAccessible,
}) => {
  const { username } = await addUser('operator');
  const behindProxy = await playwright.request.newContext({
    baseURL: await startConsole({ TRUSTED_PROXIES: '127.0.0.1' }),
  });
  expect(
    await postCredentials(behindProxy, username, PASSWORD, { 'X-Forwarded-For': ADDRESS }),
  ).toBeUndefined();
  await signIn('admin');
  const dialog = page.getByRole('dialog');
  const row = page.getByRole('row', { name: ADDRESS });

  await page.goto(`/addresses/${ADDRESS}`);
  await page.getByRole('button', { name: 'Ban', exact: true }).click();
  await expect(dialog).toContainText(`A ban will not list ${ADDRESS}, because it is where "${username}"`);
  await dialog.getByRole('button', { name: 'Ban' }).click();
  await expect(page.getByText('so only a manual block can list it').first()).toBeVisible();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('Protected');

  await page.getByRole('link', { name: 'Manage' }).click();
  await expect(row).toContainText(username);
  await expectAccessible(page);
  await row.getByRole('button', { name: 'Remove' }).click();
  await dialog.getByRole('button', { name: 'Remove' }).click();
  await expect(row).toContainText('RemovedListed');
  await row.getByRole('button', { name: 'Restore' }).click();
  await expect(row).not.toContainText('Listed');

  try {
    await page.getByRole('button', { name: 'Switch off' }).click();
    await dialog.getByRole('button', { name: 'Switch off' }).click();
    await expect(page.getByRole('main').getByRole('alert')).toContainText('would leave the lists');
    await expect(row).toContainText('Listed');
    await page.getByRole('button', { name: 'Switch on' }).click();
    await expect(row).not.toContainText('Listed');
  } finally {
    await unwrap(admin.PUT('/api/v1/admin/protection', { body: { enabled: true } }));
  }
});
