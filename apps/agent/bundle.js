import { build } from 'esbuild';

await build({
  entryPoints: ['src/main.ts'],
  // Node runs a CommonJS file under any name, so it can be installed as plain `irdb-agent`.
  outfile: 'dist/irdb-agent.cjs',
  format: 'cjs',
  bundle: true,
  platform: 'node',
  // Debian 12 and Ubuntu 24.04 come with Node 18.
  target: 'node18',
  banner: { js: '#!/usr/bin/env node' },
  logLevel: 'warning',
});
