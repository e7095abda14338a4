import { defineProject } from 'vitest/config';

export default defineProject({
  test: {
    name: 'cli',
    // The repository's scripts are commands too, and are tested the same way: as processes.
    include: ['src/**/*.test.ts', '../../scripts/**/*.test.ts'],
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
