import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    name: 'system',
    root: import.meta.dirname,
    // Each file loads a whole installation, and two at once would only slow each other down.
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
