import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

/** The README and every page under docs/, at any depth, as paths from the root. */
export function findPages(root: string): string[] {
  const docs = readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' });
  return ['README.md', ...docs.sort().map((path) => `docs/${path}`)].filter(
    (path) => path.endsWith('.md') && existsSync(join(root, path)),
  );
}
