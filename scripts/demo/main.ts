/** Runs a throwaway instance that is full of generated sample data, beside any real one. */
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { createLog, generateToken, readSettings, startApi } from '@irdb/api';
import { Installation } from '@irdb/harness/installation';
import { startPostgres } from '@irdb/postgres';
import { runCommand } from '../command.js';
import { serveSampleFeeds } from './feeds.js';
import { DAYS, DAY_MS, playHistory } from './history.js';

const BANNER = 'Demo: everything here is generated sample data. None of these addresses did anything.';

await runCommand(async () => {
  const { UI_PORT = '8090', API_PORT = '8091' } = process.env;
  const credentials = {
    BOOTSTRAP_ADMIN_TOKEN: generateToken('admin'),
    LOCAL_ADMIN_PASSWORD: randomBytes(9).toString('base64url'),
  };
  const installation = new Installation();
  const feeds = await serveSampleFeeds();
  const interrupted = new Promise<void>((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
  });
  try {
    console.error(`Generating ${DAYS} days of sample data…`);
    await fill(installation.dataDir, credentials, feeds.url);

    const server = installation.launch({
      withConsole: true,
      env: { ...credentials, UI_PORT, API_PORT, UI_BANNER: BANNER },
    });
    await server.printed('stdout', /^IRDB is ready/m);
    const consoleUrl = await server.printed('stdout', /^Console: +(\S+)/m);
    console.log(`\n${BANNER}\n\n  Console   ${consoleUrl}\n  User      admin`);
    console.log(
      `  Password  ${credentials.LOCAL_ADMIN_PASSWORD}\n\nCtrl-C stops the demo and deletes its data.`,
    );
    await Promise.race([interrupted, server.output()]);
  } finally {
    feeds.close();
    await installation.remove();
  }
});

/** The history goes through the real API, on a clock that starts in the past. */
async function fill(
  dataDir: string,
  credentials: { BOOTSTRAP_ADMIN_TOKEN: string },
  feedsUrl: string,
): Promise<void> {
  const clock = { time: Date.now() - DAYS * DAY_MS, now: (): number => clock.time };
  const postgres = await startPostgres({ directory: join(dataDir, 'postgres') });
  try {
    const settings = readSettings({ ...credentials, DATA_DIR: dataDir, API_PORT: '0' });
    const api = await startApi({ settings, databaseUrl: postgres.url, log: createLog('error'), clock });
    try {
      await playHistory({ url: api.url, token: credentials.BOOTSTRAP_ADMIN_TOKEN, feedsUrl, clock });
    } finally {
      await api.close();
    }
  } finally {
    await postgres.stop();
  }
}
