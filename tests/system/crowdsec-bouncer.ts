import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Program } from '@irdb/harness/program';
import { REPOSITORY } from '../../scripts/command.js';

const PACKAGE = 'crowdsec-firewall-bouncer';
const CACHE = join(REPOSITORY, 'node_modules/.cache/irdb');

/** Debian's firewall bouncer. It is only unpacked, because installing it runs scripts that register online. */
export async function unpackBouncer(): Promise<string> {
  const binary = join(CACHE, PACKAGE);
  if (existsSync(binary)) return binary;
  await mkdir(CACHE, { recursive: true });
  const cwd = await mkdtemp(join(CACHE, 'unpacking-'));
  const { http_proxy = '', https_proxy = '' } = process.env;
  const run = (command: string, ...args: string[]): Promise<string> =>
    new Program(command, args, { cwd, env: { http_proxy, https_proxy } }).output();
  try {
    await run('apt-get', 'download', PACKAGE).catch(async () => {
      await run('apt-get', 'update', '-qq');
      await run('apt-get', 'download', PACKAGE);
    });
    await run('dpkg', '-x', ...(await readdir(cwd)), 'files');
    await rename(join(cwd, 'files/usr/bin', PACKAGE), binary);
  } finally {
    await rm(cwd, { recursive: true, force: true });
  }
  return binary;
}
