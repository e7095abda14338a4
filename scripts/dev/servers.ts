/** How the API and the console are run in development. */
import { randomBytes } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { generateToken } from '@irdb/api';
import { REPOSITORY } from '../command.js';
import type { SampleSite } from '../demo/sample-site.js';
import type { Addresses } from './addresses.js';
import { Part } from './part.js';

/** The API is `irdb serve` without its console, so the scheduler is part of it. */
export function defineServers(
  site: SampleSite,
  addresses: Addresses,
  databaseUrl: string,
): Record<keyof Addresses, Part> {
  const UI_SERVICE_TOKEN = generateToken('service');
  return {
    api: new Part({
      label: 'api',
      args: ['--enable-source-maps', 'apps/cli/dist/main.js', 'serve', '--no-console', '--json'],
      env: {
        UI_SERVICE_TOKEN,
        DATA_DIR: site.installation.dataDir,
        DATABASE_URL: databaseUrl,
        API_PORT: addresses.api.port,
        LOG_LEVEL: process.env.LOG_LEVEL || 'warn',
      },
      // The log is JSON, in which a stack trace would stay on one line.
      reword: (line) => (line.startsWith('{"url":') ? 'Ready.' : line.replaceAll('\\n    at ', '\n    at ')),
    }),
    console: new Part({
      label: 'console',
      args: [
        'node_modules/next/dist/bin/next',
        'dev',
        'apps/ui',
        `--hostname=${addresses.console.hostname}`,
        `--port=${addresses.console.port}`,
      ],
      env: {
        UI_SERVICE_TOKEN,
        IRDB_URL: addresses.api.origin,
        AUTH_SECRET: randomBytes(32).toString('base64url'),
        NEXT_TELEMETRY_DISABLED: '1',
        // Next asks the npm registry for its latest version, and has no switch for that. A 404 satisfies it.
        npm_config_registry: addresses.api.origin,
      },
      // Next logs every request and server action. Only the requests that fail are of interest.
      reword: (line) => (/^ +((GET|POST) \S+ [23]\d\d in|└─ ƒ) /.test(line) ? undefined : line),
    }),
  };
}

/** Only Next's dev server keeps these up to date, so `npm run check` would fail on them once a page has moved. */
export function removeRouteTypes(): Promise<void> {
  return rm(join(REPOSITORY, 'apps/ui/.next/dev/types'), { recursive: true, force: true });
}
