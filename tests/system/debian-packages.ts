import { existsSync } from 'node:fs';
import { chmod, mkdir, mkdtemp, readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Program } from '@irdb/harness/program';
import { REPOSITORY } from '../../scripts/command.js';

const CACHE = join(REPOSITORY, 'node_modules/.cache/irdb/debian');

/**
 * The files of Debian's packages, in one folder that stands for `/`. They are only unpacked, because installing
 * runs scripts that start servers or register online.
 */
export async function unpackDebian(...packages: string[]): Promise<string> {
  const root = join(CACHE, packages.join('+'));
  if (existsSync(root)) return root;
  await mkdir(CACHE, { recursive: true });
  const cwd = await mkdtemp(join(CACHE, 'unpacking-'));
  const { http_proxy = '', https_proxy = '' } = process.env;
  const run = (command: string, ...args: string[]): Promise<string> =>
    new Program(command, args, { cwd, env: { http_proxy, https_proxy } }).output();
  try {
    await run('apt-get', 'download', ...packages).catch(async () => {
      await run('apt-get', 'update', '-qq');
      await run('apt-get', 'download', ...packages);
    });
    for (const archive of await readdir(cwd)) await run('dpkg', '-x', archive, 'files');
    await chmod(join(cwd, 'files'), 0o755);
    await rename(join(cwd, 'files'), root);
  } finally {
    await rm(cwd, { recursive: true, force: true });
  }
  return root;
}
