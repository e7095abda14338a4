import { readFile } from 'node:fs/promises';
import { CommandError } from '@irdb/terminal';

const PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a directory',
  EACCES: 'permission is denied',
  ERR_STRING_TOO_LONG: 'it is over 512 MiB; split it',
  ERR_ENCODING_INVALID_ENCODED_DATA: 'it is not Unicode text; save it as UTF-8',
};

export function readBytes(path: string): Promise<Buffer> {
  return readFile(path).catch((error: unknown) => refuse(path, error));
}

/** UTF-8, or UTF-16 as Windows writes it. No code page is guessed, since a wrong guess would change a secret. */
export async function readText(path: string): Promise<string> {
  const bytes = await readBytes(path);
  const [first, second] = bytes;
  const encoding =
    first === 0xfe || first === 0 ? 'utf-16be' : first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    return refuse(path, error);
  }
}

function refuse(path: string, error: unknown): never {
  const { code = '', message } = error as NodeJS.ErrnoException;
  throw new CommandError('usage', `Cannot read ${path}: ${PROBLEMS[code] ?? message}.`);
}
