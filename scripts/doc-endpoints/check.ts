import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { REPOSITORY, runCommand } from '../command.js';
import { findDrift, type Paths } from './drift.js';
import { findPages } from './pages.js';

await runCommand(() => {
  const root = process.argv[2] ?? REPOSITORY;
  const read = (file: string): string => readFileSync(join(root, file), 'utf8');
  const files = findPages(root);

  const { paths } = parse(read('docs/openapi.yaml')) as { paths: Paths };
  const problems = findDrift(paths, Object.fromEntries(files.map((file) => [file, read(file)])));
  if (problems.length > 0) throw new Error(problems.join('\n'));
});
