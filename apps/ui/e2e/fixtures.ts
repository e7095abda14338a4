import { randomBytes } from 'node:crypto';
import AxeBuilder from '@axe-core/playwright';
import { createClient, unwrap, type IrdbClient, type Schemas } from '@irdb/client';
import { test as base, expect, type Page } from '@playwright/test';
import { sharedServer, type SharedServer } from './support/shared-server';
import { PASSWORD, postCredentials } from './support/sign-in';

export { expect };

type User = Schemas['User'];

interface Fixtures {
  readonly irdb: SharedServer;
  /** A client with an admin token. */
  readonly admin: IrdbClient;
  /** Makes a local user whose password is `PASSWORD`. */
  readonly addUser: (role: User['role']) => Promise<User>;
  /** Makes a local user and signs the browser in as that user. It opens no page. */
  readonly signIn: (role: User['role']) => Promise<User>;
  readonly unique: typeof unique;
  readonly expectAccessible: typeof expectAccessible;
}

export const test = base.extend<Fixtures>({
  irdb: ({ browserName: _ }, use) => use(sharedServer()),
  baseURL: ({ irdb }, use) => use(irdb.consoleUrl),
  admin: ({ irdb }, use) => use(createClient({ url: irdb.url, token: irdb.adminToken })),
  unique: ({ browserName: _ }, use) => use(unique),
  expectAccessible: ({ browserName: _ }, use) => use(expectAccessible),

  addUser: ({ admin }, use) =>
    use((role) => {
      const body = { username: unique(role), password: PASSWORD, role };
      return unwrap(admin.POST('/api/v1/admin/users', { body }));
    }),

  signIn: ({ addUser, context }, use) =>
    use(async (role) => {
      const user = await addUser(role);
      expect(await postCredentials(context.request, user.username, PASSWORD)).toBeUndefined();
      return user;
    }),

  // React streams a page into a hidden element, and moves it into place a moment after the load. On a busy machine the
  // client may render the page first. Each label then stands twice until the hidden copy goes, so wait for that.
  page: async ({ page }, use) => {
    const [goto, reload] = [page.goto.bind(page), page.reload.bind(page)];
    const settled = async <T>(navigation: Promise<T>): Promise<T> => {
      const response = await navigation;
      // A page that is refused or not found leaves an empty one behind for good.
      await expect(page.locator('body > div[hidden][id^="S:"]', { hasText: /\S/ })).toHaveCount(0);
      return response;
    };
    page.goto = (...args) => settled(goto(...args));
    page.reload = (...args) => settled(reload(...args));
    await use(page);
  },

  // Every test also fails on an uncaught error, a CSP violation, or a request for another machine.
  context: async ({ context }, use) => {
    const problems: string[] = [];
    context.on('weberror', (event) => problems.push(`Page error: ${event.error().message}`));
    context.on('request', (request) => {
      const { protocol, hostname } = new URL(request.url());
      if (protocol.startsWith('http') && !/^(127(\.\d+){3}|localhost)$/.test(hostname)) {
        problems.push(`Outside request: ${request.url()}`);
      }
    });
    await context.exposeFunction('onViolation', (text: string) => problems.push(`CSP violation: ${text}`));
    await context.addInitScript(`addEventListener('securitypolicyviolation', (event) =>
      onViolation([event.effectiveDirective, event.blockedURI, event.sourceFile, location.pathname].join(' ')))`);
    await use(context);
    expect(problems).toEqual([]);
  },
});

/** A name that no other test has, since all share one server. */
export function unique(prefix: string): string {
  return `${prefix}-${randomBytes(4).toString('hex')}`;
}

/** Fails on a serious or critical axe violation in the page as it now stands. */
export async function expectAccessible(page: Page): Promise<void> {
  // Colours in the middle of a transition would be judged for their contrast.
  await page.waitForFunction(() =>
    document
      .getAnimations()
      .every(
        ({ playState, effect }) => playState !== 'running' || effect?.getTiming().iterations === Infinity,
      ),
  );
  // The legacy mode opens no second page. It differs only for frames of other origins.
  const { violations } = await new AxeBuilder({ page })
    .options({ resultTypes: ['violations'] })
    .setLegacyMode()
    .analyze();
  const serious = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`));
  expect(serious, `axe on ${page.url()}`).toEqual([]);
}
