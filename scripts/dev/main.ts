/** Runs everything from the sources, on sample data that is deleted afterwards, and follows each edit. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { REPOSITORY, runCommand } from '../command.js';
import { fill, signInLines, withDatabase, withSampleSite, type SampleSite } from '../demo/sample-site.js';
import { chooseAddresses, type Addresses } from './addresses.js';
import { compile } from './compile.js';
import { Edits } from './edits.js';
import { applyEdits, WATCHED } from './loop.js';
import type { Part } from './part.js';
import { defineServers, removeRouteTypes } from './servers.js';
import { TypeChecks } from './type-checks.js';

const LOOK_EVERY_MS = 300;

await runCommand(async () => {
  const addresses = await chooseAddresses();
  await withSampleSite((site) => withDatabase(site, (databaseUrl) => develop(site, addresses, databaseUrl)));
});

async function develop(site: SampleSite, addresses: Addresses, databaseUrl: string): Promise<void> {
  const edits = new Edits(WATCHED);
  const parts = { ...defineServers(site, addresses, databaseUrl), typeChecks: new TypeChecks() };
  const interruption = new AbortController();
  void site.interrupted.then(() => interruption.abort());
  const { signal } = interruption;
  try {
    parts.console.start();
    // Next compiles a page at its first request. This one leads through the dashboard to the sign-in page.
    const consoleAnswers = answers(parts.console, addresses.console, signal);
    // Turbo would build the console for production before it builds the `irdb` command.
    if (!compile('apps/ui/tsconfig.settings.json') || !compile('apps/cli/tsconfig.json')) {
      throw new Error('The `irdb` command does not compile.');
    }
    await fill(site, databaseUrl);
    signal.throwIfAborted();
    parts.api.start();
    const answered = [
      await answers(parts.api, new URL('/readyz', addresses.api), signal),
      await consoleAnswers,
    ];
    signal.throwIfAborted();
    if (answered.includes(false)) throw new Error('A server did not start. Its output above says why.');
    console.log(banner(site, addresses));

    for (const workspace of ['apps/api', 'apps/ui']) parts.typeChecks.include(workspace);
    for (;;) {
      await delay(LOOK_EVERY_MS, undefined, { signal });
      const files = edits.take();
      if (files.length > 0) await applyEdits(files, parts);
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    await Promise.all(Object.values(parts).map((part) => part.stop()));
    await removeRouteTypes();
  }
}

/** Waits for any reply but "not ready yet". It is false if the server ends first, or the wait is given up. */
async function answers(server: Part, url: URL, signal: AbortSignal): Promise<boolean> {
  while (server.isRunning && !signal.aborted) {
    const reply = await fetch(url, { signal }).catch(() => undefined);
    await reply?.body?.cancel().catch(() => undefined);
    if (reply && reply.status !== 503) return true;
    await delay(LOOK_EVERY_MS);
  }
  return false;
}

function banner(site: SampleSite, addresses: Addresses): string {
  const isBundled = existsSync(join(REPOSITORY, 'dist/irdb.js'));
  return `
IRDB is ready for development, with generated sample data.

${signInLines(site, addresses.console.origin)}
  API docs  ${addresses.api.origin}/api/docs

To point \`npx irdb\` at it${isBundled ? '' : ', run `npm run build` once, and then'}:

  export IRDB_URL=${addresses.api.origin} IRDB_TOKEN=${site.credentials.BOOTSTRAP_ADMIN_TOKEN}

Edits show as you save them. Ctrl-C stops everything and deletes the data.
`;
}
