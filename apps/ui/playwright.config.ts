import { defineConfig } from '@playwright/test';
import { findBrowser } from './e2e/support/browser';

// A development server compiles each page at its first visit.
const patience = process.env.E2E_RUNNING ? 6 : 1;

/** Signing in, and the way of a report to a list. `npm test` runs these, and `npm run test:tours` all others. */
const DAILY = ['sign-in.spec.ts', 'connections.spec.ts'];

export default defineConfig({
  testDir: 'e2e',
  projects: [
    { name: 'daily', testMatch: DAILY },
    { name: 'tours', testIgnore: DAILY },
  ],
  globalSetup: './e2e/support/shared-server.ts',
  workers: 1,
  retries: 0,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  timeout: 90_000 * patience,
  expect: { timeout: 15_000 * patience },
  use: {
    viewport: { width: 1280, height: 900 },
    locale: 'en-US',
    actionTimeout: 20_000 * patience,
    screenshot: 'only-on-failure',
    launchOptions: {
      // Workers read this file again, and inherit the answer.
      executablePath: (process.env.CHROMIUM_PATH = findBrowser()),
      args: [
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-gpu',
        '--disable-quic',
        '--disable-sync',
        '--no-first-run',
        // Whatever a page or the browser itself asks for, nothing leaves this machine.
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.*, EXCLUDE localhost',
      ],
    },
  },
});
