/** The exit statuses. Scripts rely on them. */
export const EXIT = { failed: 1, usage: 2, unauthorized: 3, unavailable: 4 } as const;

/**
 * An expected way for a command to end. It is shown as its message, without a stack, so the message names the
 * cause and the fix, and holds no secret.
 */
export class CommandError extends Error {
  override readonly name = 'CommandError';

  constructor(
    readonly kind: keyof typeof EXIT,
    message: string,
  ) {
    super(message);
  }
}
