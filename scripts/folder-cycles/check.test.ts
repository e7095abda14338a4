import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchDirectory } from '@irdb/harness/fixtures';
import { expect, it } from 'vitest';
import { findFolderCycles } from './cycles.js';

const cyclesIn = (...imports: string[]) =>
  findFolderCycles(imports.map((each) => ({ from: each.split(' ')[0], to: each.split(' ')[1] }))).map(
    (cycle) => cycle.map(({ from, to }) => `${from} ${to}`).sort(),
  );

it.each([
  ['two folders, though no file is in a cycle', ['a/1 b/1', 'b/2 a/2']],
  ['three folders', ['a/1 b/1', 'b/1 c/1', 'c/1 a/1']],
  ['folders at different depths', ['g/a/1 g/b/deep/1', 'g/b/2 g/a/1']],
  ['a folder and a file beside it', ['a/1 main', 'main a/2']],
])('finds a cycle of %s, once', (_, imports) => {
  expect(cyclesIn('z/1 a/1', ...imports)).toEqual([imports]);
});

it('lets folders share a file beside them, and leaves cycles inside one folder alone', () => {
  expect(cyclesIn('main a/1', 'main b/1', 'a/1 b/1', 'a/1 error', 'b/1 error', 'a/1 a/2', 'a/2 a/1')).toEqual(
    [],
  );
});

it('fails on a checkout with a cycle through an alias, a type and a dynamic import', () => {
  const root = scratchDirectory();
  execFileSync('git', ['init', '--quiet', root]);
  const files = {
    'a/one.ts': "import type { Two } from '@/b/two';",
    'b/two.tsx': "export * from '../c';",
    'c/index.ts': "await import('../a/one.js');",
  };
  for (const [name, text] of Object.entries(files)) {
    const path = join(root, 'apps/ui/src', name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  const check = join(import.meta.dirname, 'check.ts');
  const { status, stderr } = spawnSync(process.execPath, ['--import', 'tsx', check, root], {
    encoding: 'utf8',
  });
  expect(status).toBe(1);
  expect(stderr).toContain('apps/ui/src/c/index.ts → apps/ui/src/a/one.ts');
});
