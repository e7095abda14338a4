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
  const root = join(CACHE, packages.map((name) => name.replace(/=.*/, '')).join('+'));
  if (existsSync(root)) return root;
  await mkdir(CACHE, { recursive: true });
  const cwd = await mkdtemp(join(CACHE, 'unpacking-'));
  try {
    await withLists(() => run('apt-get', ['download', ...packages], cwd));
    for (const archive of await readdir(cwd)) await run('dpkg', ['-x', archive, 'files'], cwd);
    await chmod(join(cwd, 'files'), 0o755);
    await rename(join(cwd, 'files'), root);
  } finally {
    await rm(cwd, { recursive: true, force: true });
  }
  return root;
}

/** The same, with the shared libraries and Node modules that installing them would bring to this machine. */
export async function unpackWithLibraries(...packages: string[]): Promise<string> {
  const simulation = ['install', '--simulate', '--no-install-recommends', '--allow-downgrades', ...packages];
  const plan = await withLists(() => run('apt-get', simulation));
  return unpackDebian(...packages, ...(plan.match(/(?<=^Inst )(lib|node-)\S+/gm) ?? []));
}

/**
 * The distribution's own Node, whichever apt would prefer. It finds parts of itself under /usr/share, so it runs only
 * where this folder's `usr` is laid over /usr.
 */
export async function unpackDebianNode(): Promise<string> {
  const version = await withLists(async () => {
    const versions = await run('apt-cache', ['madison', 'nodejs']);
    const [, found] = /\| *(\S*dfsg\S*) *\|/.exec(versions) ?? [];
    if (found === undefined) throw new Error(`apt has no Node of the distribution's own:\n${versions}`);
    return found;
  });
  return unpackWithLibraries(`nodejs=${version}`);
}

/** A new machine has no package lists, and an old one's may name files that are gone. */
function withLists<T>(attempt: () => Promise<T>): Promise<T> {
  return attempt().catch(() => run('apt-get', ['update', '-qq']).then(attempt));
}

function run(command: string, args: readonly string[], cwd?: string): Promise<string> {
  const { http_proxy = '', https_proxy = '' } = process.env;
  return new Program(command, args, { cwd, env: { http_proxy, https_proxy } }).output();
}

/** For `Program`'s `under`: runs a command with mounts of its own, in which `node` is the distribution's. */
export async function underDebianNode(): Promise<string[]> {
  const layOver = 'mount -t overlay -o "lowerdir=$0/usr:/usr" usr /usr && PATH=/usr/bin:$PATH exec "$@"';
  return ['unshare', '--mount', 'sh', '-c', layOver, await unpackDebianNode()];
}
