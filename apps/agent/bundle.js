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
  // V8 keeps the source in memory, at two bytes a character if a single comment needs that. Names stay, for stack traces.
  minifyWhitespace: true,
  lineLimit: 200,
  // A dynamic import of one of Node's modules would load its whole ES module loader.
  supported: { 'dynamic-import': false },
  banner: { js: '#!/usr/bin/env node' },
  logLevel: 'warning',
});
