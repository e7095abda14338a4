/** A file that could be read, but holds the wrong thing. The message is worded to follow the file's name. */
export class FileContentError extends Error {
  override readonly name = 'FileContentError';
}

/** Why a file that a setting names was not read, in words that follow its name. */
export function faultOf(error: unknown): string {
  if (error instanceof FileContentError) return error.message;
  const { code } = error as NodeJS.ErrnoException;
  return code === 'ENOENT' ? 'does not exist' : `can't be read (${code ?? 'unknown cause'})`;
}
