import { validationFailed } from './api-error.js';
import { timeInput } from './fields.js';

/** The `expires_at` of a request. A schema has no clock, so the service calls `requireFuture` on it. */
export const expiry = timeInput.nullable().describe('A time in the future, or null for never.');

export function requireFuture(expiresAt: Date | null | undefined, now: number): void {
  if (expiresAt && expiresAt.getTime() <= now)
    throw validationFailed({ expires_at: 'must be in the future' });
}
