import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import { link, lstat, open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Writable } from 'node:stream';
import { CommandError } from '@irdb/terminal';

/** Writes a file that only its owner can read, and that gets its name once it is whole and on the disk. */
export async function writeNewFile<T>(
  path: string,
  mayReplace: boolean,
  write: (output: Writable) => Promise<T>,
): Promise<T> {
  await checkName(path, mayReplace);
  const draft = `${path}.${randomBytes(4).toString('hex')}.partial`;
  const output = createWriteStream(draft, { flags: 'wx', mode: 0o600 });
  try {
    await once(output, 'open');
    const result = await write(output);
    await sync(draft);
    // A link, unlike a rename, fails if the name was taken meanwhile. But not every file system has links.
    await link(draft, path).catch(async () => {
      await checkName(path, mayReplace);
      await rename(draft, path);
    });
    await sync(dirname(path));
    return result;
  } finally {
    output.destroy();
    await rm(draft, { force: true });
  }
}

async function checkName(path: string, mayReplace: boolean): Promise<void> {
  const existing = await lstat(path).catch(() => undefined);
  if (existing?.isFile() === false) {
    throw new CommandError('failed', `${path} is not a regular file. Name one, or - for stdout.`);
  }
  if (existing && !mayReplace) {
    throw new CommandError('failed', `${path} exists. Choose another name, or add --force to replace it.`);
  }
}

async function sync(path: string): Promise<void> {
  const file = await open(path);
  await file.sync().finally(() => file.close());
}
