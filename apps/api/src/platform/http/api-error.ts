export interface ErrorBody {
  readonly error: string;
  readonly [diagnostic: string]: unknown;
}

/** A refusal, in the envelope that every error of the API has. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly body: ErrorBody,
    readonly headers: Readonly<Record<string, string>> = {},
  ) {
    super(body.error);
  }
}

/** `details` says what is wrong with each field, in words that follow the field's name. */
export function validationFailed(details: Readonly<Record<string, string>>): ApiError {
  return new ApiError(400, { error: 'validation_failed', details });
}

export function unauthorized(challenge: string): ApiError {
  return new ApiError(401, { error: 'unauthorized' }, { 'www-authenticate': challenge });
}

export function forbidden(): ApiError {
  return new ApiError(403, { error: 'forbidden' });
}

export function notFound(): ApiError {
  return new ApiError(404, { error: 'not_found' });
}

/** Returns the row, or answers 404 where there is none. */
export function found<T>(row: T | null | undefined): T {
  if (row === null || row === undefined) throw notFound();
  return row;
}

export function conflict(error: string, message: string, diagnostics: object = {}): ApiError {
  return new ApiError(409, { error, message, ...diagnostics });
}

/** The request names something that must be unique and is taken. */
export function alreadyExists(field: string, message: string): ApiError {
  return conflict('already_exists', message, { field });
}

export function rateLimited(message: string, retryAfterSeconds: number): ApiError {
  return new ApiError(429, { error: 'rate_limited', message }, { 'retry-after': String(retryAfterSeconds) });
}

export function unavailable(message: string): ApiError {
  return new ApiError(503, { error: 'unavailable', message }, { 'retry-after': '1' });
}
