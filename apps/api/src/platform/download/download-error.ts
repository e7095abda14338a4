/** A download failed. The message is for people, and never holds the URL, which may hold a secret. */
export class DownloadError extends Error {
  override readonly name = 'DownloadError';

  constructor(
    message: string,
    /** The HTTP status, where that was the failure. */
    readonly status?: number,
    /** The `Retry-After` header that came with that status. */
    readonly retryAfter?: string,
  ) {
    super(message);
  }
}

export function tooLarge(maxBytes: number, qualifier = ''): DownloadError {
  return new DownloadError(`The file is larger than ${maxBytes / 2 ** 20} MiB${qualifier}.`);
}

/** Goes by the error's code alone: Node's own messages may quote what was sent. */
export function explainNetworkError(error: unknown): DownloadError {
  if (error instanceof DownloadError) return error;
  const { code = 'unknown cause' } = error as NodeJS.ErrnoException;
  return new DownloadError(`${causeOf(code)} (${code}).`);
}

function causeOf(code: string): string {
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return 'The host name could not be resolved';
  if (code === 'ECONNREFUSED') return 'The server refused the connection';
  if (code === 'ECONNRESET' || code === 'EPIPE')
    return 'The connection closed before the whole file had arrived';
  if (/CERT|SIGNATURE/.test(code)) return "The server's certificate is not trusted";
  if (code === 'EPROTO' || code.startsWith('ERR_SSL')) return 'The TLS handshake failed';
  if (code.startsWith('HPE_')) return 'The answer is not valid HTTP';
  return 'The server could not be reached';
}
