/** Fails if folders of source import each other in a circle. Imports of types count, and tests don't. */
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { REPOSITORY, runCommand } from '../command.js';
import { findFolderCycles, type Import } from './cycles.js';

const SOURCE = /^((apps|packages)\/[^/]+\/src|scripts)\/.*(?<!\.test)\.tsx?$/;

await runCommand(() => {
  const root = process.argv[2] ?? REPOSITORY;
  const listed = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: root,
  });
  const files = new Set(
    String(listed)
      .split('\0')
      .filter((file) => SOURCE.test(file) && existsSync(join(root, file))),
  );

  const imports = [...files].flatMap((from) =>
    ts
      .preProcessFile(readFileSync(join(root, from), 'utf8'))
      .importedFiles.flatMap(({ fileName }) => candidates(from, fileName).find((to) => files.has(to)) ?? [])
      .map((to) => ({ from, to })),
  );
  const cycles = findFolderCycles(imports);
  if (cycles.length > 0) throw new Error(cycles.map(describe).join('\n\n'));
});

/** The files that an import may mean. A package's name means none, since Turborepo refuses cycles between those. */
function candidates(from: string, specifier: string): string[] {
  if (!/^(\.|@\/)/.test(specifier)) return [];
  const path = specifier.startsWith('@/')
    ? join('apps/ui/src', specifier.slice(2))
    : join(dirname(from), specifier.replace(/\.js$/, ''));
  return ['.ts', '.tsx', '/index.ts'].map((ending) => path + ending);
}

function describe(cycle: readonly Import[]): string {
  return [
    'These imports form a cycle between folders:',
    ...cycle.map(({ from, to }) => `${from} → ${to}`),
  ].join('\n  ');
}
