import { sendWholeThenRead } from '@irdb/harness/send-whole';
import { expect } from './fixtures';
import { test } from './support/servers';
import { submitForm } from './support/sign-in';

test('a sign-in that the API is too busy to check says so', async ({ page, listen, startConsole }) => {
  const busy = await listen((_request, response) => {
    response.writeHead(429, { 'content-type': 'application/json', 'retry-after': '3' });
    response.end('{"error":"rate_limited"}');
  });
  await page.goto(`${await startConsole({ IRDB_URL: busy.url })}/sign-in`);
  await submitForm(page, 'admin', 'any password');
  await expect(page.getByText('Too many sign-ins are under way')).toBeVisible();
});

test('failed sign-ins are logged at a limited rate, and without what was sent', async ({
  request,
  startConsole,
  consoles,
}) => {
  const url = await startConsole({});
  // Next listens before the console has begun to record addresses.
  await request.get(`${url}/api/auth/csrf`);
  for (let attempt = 0; attempt < 15; attempt++) {
    const headers = { 'content-type': 'application/json' };
    await request.post(`${url}/api/auth/callback/credentials`, { headers, data: Buffer.from('hunter2') });
  }
  await consoles[0]!.stop('SIGKILL');
  expect(consoles[0]!.stderr).toBe('sign-in from 127.0.0.1 failed: a body is not valid JSON\n'.repeat(10));
});

test('the refusal of an upload reaches a client that closes, and no reply may be kept', async ({
  irdb,
  request,
}) => {
  const refusal = await sendWholeThenRead(irdb.consoleUrl, 'POST /api/upload/blocks');
  expect(refusal.status).toBe(403);
  const others = await Promise.all(
    ['/api/auth/providers', '/addresses/export'].map((path) => request.get(path, { maxRedirects: 0 })),
  );
  for (const headers of [refusal.headers, ...others.map((reply) => reply.headers())]) {
    expect(headers).toMatchObject({
      'cache-control': expect.stringContaining('no-store'),
      'x-content-type-options': 'nosniff',
    });
  }
});
