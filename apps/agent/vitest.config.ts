import { defineProject } from 'vitest/config';

export default defineProject({
  test: {
    name: 'agent',
    include: ['src/**/*.test.ts'],
    // Some logs name no zone.
    env: { TZ: 'UTC' },
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
