/**
 * A small application that reports failed sign-ins to IRDB. See docs/guides/reporters.md.
 *
 *   IRDB_URL=... IRDB_TOKEN=... APP_PASSWORD=... npx tsx examples/reporters/typescript/sign-in-server.ts
 */
import { hash, timingSafeEqual } from 'node:crypto';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Reporter } from '@irdb/client';

const reporter = new Reporter({ url: setting('IRDB_URL'), token: setting('IRDB_TOKEN') });
const credentials = Buffer.from(`admin:${setting('APP_PASSWORD')}`).toString('base64');
const expected = hash('sha256', `Basic ${credentials}`, 'buffer');

const server = createServer((request, response) => {
  const { authorization } = request.headers;
  if (authorization && timingSafeEqual(hash('sha256', authorization, 'buffer'), expected)) {
    response.end('Welcome.\n');
    return;
  }
  // Only the peer's address is safe to report: anybody can put somebody else's in X-Forwarded-For.
  const ip = request.socket.remoteAddress;
  // A browser first asks without credentials, which is no offence. `report` never waits for IRDB.
  if (authorization && ip) reporter.report({ ip, category: 'brute_force', metadata: { form: 'sign-in' } });
  response.writeHead(401, { 'WWW-Authenticate': 'Basic realm="example"' }).end();
});

server.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', () => {
  console.log(`Listening on http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});

for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void shutDown());

/** Without `close`, the failures of the last two seconds would be lost. */
async function shutDown(): Promise<void> {
  server.close().closeAllConnections();
  const { unsent } = await reporter.close();
  if (unsent > 0) process.exitCode = 1;
}

function setting(name: string): string {
  const value = process.env[name];
  if (value) return value;
  console.error(`Set ${name}.`);
  process.exit(2);
}
