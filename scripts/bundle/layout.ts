/** What goes where: names in `dist/`, and their sources in the repository. All code lies directly in `dist/`. */
import { join } from 'node:path';
import { REPOSITORY } from '../command.js';

export const DIST = join(REPOSITORY, 'dist');

/** Whatever starts a process or a thread. */
export const ENTRY_POINTS: Record<string, string> = {
  irdb: 'apps/cli/dist/main.js',
  'console-child': 'apps/cli/dist/serve/console-child.js',
  'list-worker': 'packages/lists/dist/parse/worker.js',
  'script-worker': 'apps/api/dist/scoring/script/engine/worker.js',
};

/** The code in each of these reads the `proto` folder in it, by way of `__dirname`. */
export const GRPC_FOLDERS = ['@grpc/grpc-js', '@grpc/reflection/build', 'grpc-health-check'];

/** Copied as they are. */
export const ASSETS: Record<string, string> = {
  'irdb-agent.cjs': 'apps/agent/dist/irdb-agent.cjs',
  'install-agent.sh': 'apps/agent/install.sh',
  migrations: 'prisma/migrations',
  'rapidoc.js': 'node_modules/rapidoc/dist/rapidoc-min.js',
  'rapidoc-min.js.LICENSE.txt': 'node_modules/rapidoc/dist/rapidoc-min.js.LICENSE.txt',
  'emscripten-module.wasm': 'node_modules/@jitl/quickjs-wasmfile-release-sync/dist/emscripten-module.wasm',
  ...Object.fromEntries(GRPC_FOLDERS.map((name) => [`grpc/${name}/proto`, `node_modules/${name}/proto`])),
};

export const CONSOLE_SERVER = 'console/apps/ui/server.js';

/** For each path in the repository that our code finds by `import.meta.url`, the way there from `dist/`. */
export const PLACES = new Map<string, string>([
  ...Object.entries(ENTRY_POINTS).map(([name, source]) => [source, `./${name}.js`] as const),
  ['', '../'],
  ['package.json', '../package.json'],
  ['apps/api/package.json', '../package.json'],
  ['apps/agent/dist/irdb-agent.cjs', './irdb-agent.cjs'],
  ['apps/agent/install.sh', './install-agent.sh'],
  ['proto', '../proto/'],
  ['apps/api/dist/proto', '../proto/'],
  ['prisma/migrations', './migrations/'],
  ['apps/api/dist/migrations', './migrations/'],
]);
