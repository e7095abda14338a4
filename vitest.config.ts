import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const patience = { testTimeout: 60_000, hookTimeout: 60_000 };

// With `isolate: false`, one process runs file after file, which spares a start for each. A test there has to put back
// whatever global it changes, such as the timers.
export default defineConfig({
  test: {
    // Tests often wait for PostgreSQL or a timer, and one more worker than cores fills those gaps.
    maxWorkers: availableParallelism() + 1,
    projects: [
      {
        test: {
          name: 'packages',
          include: ['packages/*/src/**/*.test.ts'],
          exclude: ['packages/postgres/**'],
          isolate: false,
          ...patience,
        },
      },
      // Its sandbox is a module that belongs to one test file.
      { test: { name: 'postgres', include: ['packages/postgres/src/**/*.test.ts'], ...patience } },
      'apps/*/vitest.config.ts',
    ],
  },
});
