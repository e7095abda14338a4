import { defineProject } from 'vitest/config';

export default defineProject({
  test: {
    name: 'cli',
    // The repository's scripts are commands too, and are tested the same way: as processes.
    include: ['src/**/*.test.ts', '../../scripts/**/*.test.ts'],
    isolate: false,
    // Each `irdb` here ends within seconds, too soon for V8's optimising compilers to repay their work.
    env: { IRDB_TEST_NODE_FLAGS: '--liftoff-only --no-opt --min-semi-space-size=16' },
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
