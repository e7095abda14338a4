import { Metadata, status, type StatusObject } from '@grpc/grpc-js';
import type { ApiError, ErrorBody } from '../../platform/http/api-error.js';

/** The message travels in a header, of which clients take 8 KiB, and a character may take 9 bytes there. */
const MAX_MESSAGE = 800;

const CODES: Readonly<Record<number, status>> = {
  400: status.INVALID_ARGUMENT,
  401: status.UNAUTHENTICATED,
  409: status.ALREADY_EXISTS,
  429: status.RESOURCE_EXHAUSTED,
  // The script failed, and will again until an admin mends it, so this must not invite a retry.
  502: status.FAILED_PRECONDITION,
  503: status.UNAVAILABLE,
};

/** For the refusals to which HTTP gives no words. */
const CAUSES: Readonly<Record<string, string>> = {
  unauthorized:
    'Send "authorization: Bearer TOKEN", with a valid reporter token for Submit or consumer token for GetScore.',
  rate_limited: "The token's rate limit is used up.",
};

/** The message is the `error` that HTTP would give, and then the cause. */
export function toStatus({ status: httpStatus, body, headers }: ApiError): StatusObject {
  const metadata = new Metadata();
  const retryAfter = headers['retry-after'];
  // Clients with a retry policy wait this long by themselves.
  if (retryAfter) metadata.set('grpc-retry-pushback-ms', String(Number(retryAfter) * 1000));
  const message = [body.error, causeOf(body)].filter(Boolean).join(': ');
  const details = message.length > MAX_MESSAGE ? `${message.slice(0, MAX_MESSAGE)}…` : message;
  return { code: CODES[httpStatus] ?? status.INTERNAL, details: details.toWellFormed(), metadata };
}

function causeOf({ error, message, details }: ErrorBody): string | undefined {
  if (typeof message === 'string') return message;
  if (!details) return CAUSES[error];
  return Object.entries(details)
    .map((problem) => problem.join(' '))
    .join('; ');
}
