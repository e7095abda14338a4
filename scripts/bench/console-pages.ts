import { report } from '@irdb/harness/requests';
import type { Scenario } from './scenario.js';

const PAGES = [
  '/',
  '/addresses',
  '/addresses?status=listed&country=US&sort=last_report',
  '/addresses?q=45.',
  '/blocks',
  '/allowlist',
  '/policies',
  '/policies/1',
  '/categories',
  '/feeds',
  '/reporters',
  '/consumers',
  '/tokens',
  '/users',
  '/audit',
  '/jobs',
];

/** The time until the last byte of each page, each asked for just after a report has changed the lists. */
export const CONSOLE_PAGES: Scenario = {
  name: 'Console pages',
  async measure(server, { number, addresses }) {
    const { consoleUrl = '', credentials } = server;
    const cookie = await signIn(consoleUrl, credentials.password);
    const times: number[] = [];
    for (const [at, path] of [...PAGES, `/addresses/${addresses[0] ?? ''}`].entries()) {
      await report(server, `198.19.${number & 255}.${at}`);
      const began = performance.now();
      const reply = await fetch(consoleUrl + path, { headers: { cookie }, redirect: 'error' });
      const html = await reply.text();
      times.push(performance.now() - began);
      // A page that fails after it has begun to stream still has status 200, but never gets its heading.
      if (!reply.ok || !html.includes('<h1')) throw new Error(`The console could not show ${path}.`);
    }
    times.sort((a, b) => a - b);
    return [
      { unit: 'ms for the slowest', value: times.at(-1) ?? NaN },
      { unit: 'ms for the median', value: times[times.length >> 1] ?? NaN },
    ];
  },
};

/** Returns the session's cookies. */
async function signIn(consoleUrl: string, password: string): Promise<string> {
  const cookiesOf = ({ headers }: Response): string =>
    headers
      .getSetCookie()
      .map((each) => each.split(';')[0])
      .join('; ');
  const offer = await fetch(`${consoleUrl}/api/auth/csrf`);
  const { csrfToken } = (await offer.json()) as { csrfToken: string };
  return cookiesOf(
    await fetch(`${consoleUrl}/api/auth/callback/credentials`, {
      method: 'POST',
      headers: { cookie: cookiesOf(offer) },
      body: new URLSearchParams({ csrfToken, username: 'admin', password }),
      redirect: 'manual',
    }),
  );
}
