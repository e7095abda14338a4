import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { CommandError } from '@irdb/terminal';
import { readIfPresent, SECRETS_FILE, writePrivately } from './data-dir.js';

const SERVER_FILE = 'server.json';

/** A server that is running out of a data directory on this machine. */
export interface LocalServer {
  readonly dataDir: string;
  readonly url: string;
  readonly adminToken: string;
}

/** Records this process as the directory's server. The function that it returns takes that back. */
export async function announceServer(dataDir: string, url: string): Promise<() => Promise<void>> {
  const path = join(dataDir, SERVER_FILE);
  const record = `${JSON.stringify({ url, pid: process.pid })}\n`;
  await writePrivately(path, record);
  return async () => {
    // With an external database, a successor may have started already.
    if ((await readIfPresent(path)) === record) await rm(path, { force: true });
  };
}

export async function findLocalServer(dataDir: string): Promise<LocalServer | undefined> {
  const { url, pid } = await readFields(join(dataDir, SERVER_FILE));
  // A killed server leaves its record behind, and its port to whoever takes it. They must not get the token.
  if (typeof url !== 'string' || typeof pid !== 'number' || !isRunning(pid)) return undefined;
  const { admin_token: adminToken } = await readFields(join(dataDir, SECRETS_FILE));
  if (typeof adminToken === 'string') return { dataDir, url, adminToken };
  throw new CommandError(
    'unauthorized',
    `${dataDir} has lost its admin token. Restart the server for a new one.`,
  );
}

/** Whether `url` names this server. Only `localhost` is taken for an address; no other name is resolved. */
export function isServedAt(server: LocalServer, url: string): boolean {
  const own = new URL(server.url);
  const given = new URL(url);
  if (given.hostname === 'localhost' && ['127.0.0.1', '[::1]'].includes(own.hostname)) {
    given.hostname = own.hostname;
  }
  return given.href === own.href;
}

async function readFields(path: string): Promise<Record<string, unknown>> {
  try {
    return { ...(JSON.parse((await readIfPresent(path)) ?? '{}') as object) };
  } catch (error) {
    // A parser's message would quote the file.
    if (error instanceof SyntaxError) {
      throw new CommandError('failed', `${path} is damaged. Delete it and restart the server.`);
    }
    throw new CommandError(
      'unauthorized',
      `Cannot read ${path} (${String((error as NodeJS.ErrnoException).code)}). ` +
        "Run this as the server's user, or set IRDB_URL and IRDB_TOKEN.",
    );
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
