import { configDefaults, defineConfig } from 'vitest/config';
import { testsWithoutData } from './real-data.js';

const leftOut = testsWithoutData();

// This is said last, so that it stands beside the summary.
process.once('exit', () => {
  if (leftOut.length === 0) return;
  console.log('Left out for want of outside data (see docs/internals/contributing.md):');
  for (const { file, setting } of leftOut) console.log(`  tests/system/${file} needs ${setting}`);
});

export default defineConfig({
  test: {
    name: 'system',
    root: import.meta.dirname,
    exclude: [...configDefaults.exclude, ...leftOut.map(({ file }) => file)],
    // Each file loads a whole installation, and two at once would only slow each other down.
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
