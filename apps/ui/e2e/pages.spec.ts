import type { Page } from '@playwright/test';
import { can, ROLES, type Role } from '../src/auth/roles';
import { SECTIONS } from '../src/shell/sections';
import { expect, test } from './fixtures';

const PAGES = SECTIONS.flatMap(({ pages }) => pages);

const OUTSIDE_NAVIGATION = [
  { href: '/addresses/emails', label: 'Email addresses' },
  { href: '/addresses/emails/nobody@example.com', label: 'nobody@example.com' },
  { href: '/sign-in', label: 'Sign in' },
];

/** Written out, so that a mistake in the navigation's own table shows. */
const ADMIN_ONLY = ['/tokens', '/credentials', '/users'];

/** A control that each page offers from some role up. */
const CONTROLS: Record<string, readonly [Role, RegExp]> = {
  '/hosts': ['admin', /^Add host/],
  '/blocks': ['operator', /^Import a file/],
  '/allowlist': ['operator', /^Import a file/],
  '/policies': ['admin', /^New policy/],
  '/categories': ['admin', /^New category/],
  '/feeds': ['admin', /^New feed/],
  '/script': ['admin', /^Save/],
  '/reporters': ['admin', /^New reporter/],
  '/consumers': ['admin', /^New consumer/],
  '/tokens': ['admin', /^New token/],
  '/credentials': ['admin', /^New credential/],
  '/users': ['admin', /^New user/],
  '/jobs': ['admin', /^Run/],
};

const ANY_CHANGE =
  /^(New|Add|Edit|Delete|Remove|Import|Run|Refresh|Revoke|Retract|Withdraw|Block|Allow|Ban|Unban)\b/;

for (const role of ROLES) {
  test(`every page offers the ${role} what that role can use`, async ({ page, signIn }) => {
    test.slow();
    await signIn(role);
    const main = page.getByRole('main');

    for (const { href, label } of PAGES) {
      await test.step(href, async () => {
        const isAllowed = role === 'admin' || !ADMIN_ONLY.includes(href);
        await open(page, href, isAllowed ? label : "Your role doesn't allow this");
        const link = page
          .getByRole('navigation', { name: 'Main' })
          .getByRole('link', { name: label, exact: true });
        await expect(link).toHaveCount(Number(isAllowed));

        if (role === 'viewer') await expect(main.getByRole('button', { name: ANY_CHANGE })).toHaveCount(0);
        if (!CONTROLS[href]) return;
        const [least, name] = CONTROLS[href];
        const control = main.getByRole('button', { name }).or(main.getByRole('link', { name }));
        await expect(control.first()).toBeVisible({ visible: can(role, least) });
      });
    }
  });
}

test('every page is accessible in both themes, fits a phone, and keeps the service token', async ({
  page,
  irdb,
  signIn,
  expectAccessible,
}) => {
  test.slow();
  await signIn('admin');
  const loaded = new Set<string>();
  page.on('request', (request) => request.resourceType() === 'script' && loaded.add(request.url()));

  for (const { href, label } of [...PAGES, ...OUTSIDE_NAVIGATION]) {
    await test.step(href, async () => {
      await page.setViewportSize({ width: 1280, height: 900 });
      await page.emulateMedia({ colorScheme: 'light' });
      const html = await open(page, href, label);
      expect(html).not.toContain(irdb.serviceToken ?? 'irdb_svc_');
      await expectAccessible(page);

      await page.setViewportSize({ width: 390, height: 844 });
      await page.emulateMedia({ colorScheme: 'dark' });
      await expect
        .poll(() => page.evaluate(() => document.documentElement.scrollWidth))
        .toBeLessThanOrEqual(390);
      await expectAccessible(page);
    });
  }

  expect(loaded.size).toBeGreaterThan(0);
  for (const url of loaded) {
    expect(await (await page.request.get(url)).text(), url).not.toMatch(/irdb_svc_[A-Z2-7]{32}/);
  }
});

/** Waits for the page's heading, and returns all that the server sent. */
async function open(page: Page, href: string, heading: string): Promise<string> {
  const response = await page.goto(href);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(heading);
  return response!.text();
}
