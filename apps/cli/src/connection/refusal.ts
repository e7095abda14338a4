import { IrdbError } from '@irdb/client';
import { CommandError } from '@irdb/terminal';

/** The API names its fields; a person typed options, or gave a file. */
const OPTIONS: Readonly<Record<string, string>> = {
  body: 'The input',
  count: '--count',
  description: '--description',
  expires_at: '--expires',
  max_new_subjects_per_day: '--max-new-subjects',
  metadata: '--metadata',
  reason: '--reason',
  since: '--since',
  trust: '--trust',
  uses: '--uses',
};

export function isRefusal(error: unknown, status: number): error is IrdbError {
  return error instanceof IrdbError && error.status === status;
}

/** What to tell the user of an error, or undefined if it is a bug. */
export function commandErrorOf(error: unknown): CommandError | undefined {
  if (error instanceof CommandError) return error;
  if (!(error instanceof IrdbError)) return undefined;

  const { status, body, message, retryAfterSeconds } = error;
  if (body.error === 'unexpected_reply') {
    return new CommandError(
      'unavailable',
      `Something other than IRDB answered, with status ${status}. Check IRDB_URL, and any proxy on the way.`,
    );
  }
  switch (status) {
    case 400:
    case 413: {
      const problems = Object.entries(body.details ?? {}).map(
        ([field, problem]) => `${OPTIONS[field] ?? field} ${problem}`,
      );
      return new CommandError('usage', problems.join('; ') || message);
    }
    case 401:
      return new CommandError(
        'unauthorized',
        "The token is unknown, expired or revoked. Set IRDB_TOKEN to a valid one, or on the server's machine " +
          "unset it. If the server's own token was revoked, a restart replaces it.",
      );
    case 403:
      return new CommandError(
        'unauthorized',
        "The token's role does not allow this. Use one with a higher role.",
      );
    case 404:
      return new CommandError(
        'failed',
        'The server does not know this. Check that IRDB_URL has no extra path.',
      );
    case 429:
    case 503:
      return new CommandError(
        'unavailable',
        `The server can't do this now (${message}). Try again in ${retryAfterSeconds ?? 1} s.`,
      );
    default:
      return new CommandError(
        'failed',
        status < 500 ? message : `The server failed (${message}). See its log.`,
      );
  }
}
