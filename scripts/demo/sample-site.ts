/** The throwaway installation with sample data on which `npm run demo` and `npm run dev` both run. */
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { createLog, generateToken, readSettings, startApi } from '@irdb/api';
import { Installation } from '@irdb/harness/installation';
import { startPostgres } from '@irdb/postgres';
import { serveSampleFeeds } from './feeds.js';
import { DAYS, DAY_MS, playHistory } from './history.js';
import type { SampleHosts } from './hosts.js';

export interface SampleSite {
  readonly installation: Installation;
  /** Generated for this run, under the names of their settings. */
  readonly credentials: { readonly BOOTSTRAP_ADMIN_TOKEN: string; readonly LOCAL_ADMIN_PASSWORD: string };
  /** The sample feeds are served here for as long as the site exists. */
  readonly feedsUrl: string;
  /** Resolves at Ctrl-C or another request to stop, which then no longer ends the process by itself. */
  readonly interrupted: Promise<void>;
}

/** Lends a site that is still empty, and deletes it afterwards. */
export async function withSampleSite(use: (site: SampleSite) => Promise<void>): Promise<void> {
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
    await use({ installation, credentials, feedsUrl: feeds.url, interrupted });
  } finally {
    feeds.close();
    await installation.remove();
  }
}

/** Runs the site's PostgreSQL for as long as `use` takes. */
export async function withDatabase(site: SampleSite, use: (url: string) => Promise<void>): Promise<void> {
  const postgres = await startPostgres({ directory: join(site.installation.dataDir, 'postgres') });
  try {
    await use(postgres.url);
  } finally {
    await postgres.stop();
  }
}

/** The history goes through the real API, on a clock that starts in the past. An interruption cuts it short. */
export async function fill(
  { installation, credentials, feedsUrl, interrupted }: SampleSite,
  databaseUrl: string,
  hosts?: SampleHosts,
): Promise<void> {
  console.error(`Generating ${DAYS} days of sample data…`);
  const clock = { time: Date.now() - DAYS * DAY_MS, now: (): number => clock.time };
  const settings = readSettings({ ...credentials, DATA_DIR: installation.dataDir, API_PORT: '0' });
  const api = await startApi({ settings, databaseUrl, log: createLog('error'), clock });
  try {
    const stage = { url: api.url, token: credentials.BOOTSTRAP_ADMIN_TOKEN, feedsUrl, clock, hosts };
    await Promise.race([playHistory(stage), interrupted]);
  } finally {
    await api.close();
  }
}

/** The lines that tell a person how to sign in. */
export function signInLines({ credentials }: SampleSite, consoleUrl: string): string {
  return `  Console   ${consoleUrl}\n  User      admin\n  Password  ${credentials.LOCAL_ADMIN_PASSWORD}`;
}
