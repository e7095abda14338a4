import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { typedPath } from '../../scripts/command.js';

/** The path of a file of real data. These are other people's, and too big, so the repository has none. */
export function realData(name: string, setting = 'IRDB_TEST_DATA'): string {
  const folder = process.env[setting];
  if (!folder) throw new Error(`System tests need real data. Set ${setting} to a folder that holds ${name}.`);
  const path = join(typedPath(folder), name);
  if (!existsSync(path))
    throw new Error(`${path} is missing. Set ${setting} to a folder that holds ${name}.`);
  // Run through a symlink, a script may not know itself for the main module.
  return realpathSync(path);
}
