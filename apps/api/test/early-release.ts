import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { onTestFinished } from 'vitest';
import { applyMigrations, beginMigration } from '../src/platform/database/migrate.js';
import { BackupReader } from '../src/server/backup/backup-reader.js';
import { load } from '../src/server/backup/load.js';
import { withSession } from '../src/server/backup/session.js';
import { readRelease } from './releases.js';
import { TestApi } from './test-api.js';

export const EARLY_BACKUP = readFileSync(new URL('backups/format-1.irdb', import.meta.url));
const { time, replies } = readRelease('0004.json');

/** Leaves an early release's tables where `databaseUrl` leads, and migrates them no further. */
export function leaveEarlyData(databaseUrl: string, { withRows = true } = {}) {
  return withSession({ databaseUrl }, async (client, home) => {
    const reader = new BackupReader(Readable.from([EARLY_BACKUP]));
    const manifest = await reader.start();
    await beginMigration(client, home);
    await applyMigrations(client, manifest.migrations);
    if (withRows) await load(client, reader, manifest);
    await client.query('COMMIT');
  });
}

/** An API at the time of that data, until the test ends. */
export function upgrade(databaseUrl: string) {
  const api = new TestApi({ BOOTSTRAP_ADMIN_TOKEN: replies[0].token, UI_SERVICE_TOKEN: '' });
  onTestFinished(() => api.stop());
  api.databaseUrl = databaseUrl;
  api.clock.time = time;
  return api.start();
}

/** A pull that the early release answered, to compare with. */
export const EARLY_PULL = replies.find(({ path }) => path === 'blocklist');

export async function pullAsBefore(api: TestApi) {
  return (await api.request('GET', '/api/v1/blocklist', { token: EARLY_PULL.token })).text;
}

export function warningsOf({ logs }: TestApi) {
  return logs
    .map((line) => JSON.parse(line))
    .filter(({ level }) => level === 'warn')
    .map(({ msg }) => msg);
}
