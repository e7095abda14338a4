import { fileURLToPath } from 'node:url';
import { defineProject } from 'vitest/config';

const PACKAGES = fileURLToPath(new URL('../../packages', import.meta.url));

export default defineProject({
  oxc: { decorator: { legacy: true, emitDecoratorMetadata: true } },
  resolve: {
    // With the packages' sources in place of their builds, a test that is watched follows an edit to them.
    alias: [{ find: /^@irdb\/(addresses|lists|rules|serving)$/, replacement: `${PACKAGES}/$1/src/index.ts` }],
  },
  test: {
    name: 'api',
    include: ['src/**/*.test.ts'],
    // Each file has its own API and database, so sharing modules is safe, and spares loading Nest for each.
    isolate: false,
    // Starting an API makes much garbage. These collect it less often, without threads that would compete with the
    // other workers, and without discarding code that the next start needs. Inlining costs the compiler more than
    // it gains in code that runs this briefly.
    execArgv: [
      '--max-semi-space-size=64',
      '--single-threaded-gc',
      '--no-flush-bytecode',
      '--no-turbo-inlining',
    ],
    globalSetup: 'test/global-setup.ts',
    setupFiles: 'test/cheap-passwords.ts',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 15_000, interval: 25 } },
  },
});
