import { open, rename } from 'node:fs/promises';
import { dirname } from 'node:path';

/** Replaces a file so that a crash or a power cut leaves either the old content or the new. */
export async function writeWhole(
  path: string,
  content: string | Iterable<string | Uint8Array>,
  mode = 0o600,
): Promise<void> {
  const draft = `${path}.new`;
  const file = await open(draft, 'w', mode);
  try {
    // The umask, or a draft that a crash left behind, could have given it another mode.
    await file.chmod(mode);
    for (const part of typeof content === 'string' ? [content] : content) await file.writeFile(part);
    await file.sync();
  } finally {
    await file.close();
  }
  await rename(draft, path);
  const directory = await open(dirname(path));
  await directory.sync().finally(() => directory.close());
}
