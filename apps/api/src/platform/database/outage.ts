/** SQLSTATEs: connection, authorization, deadlock, resources, shutdown, I/O, read-only, lock timeout. */
const SQL_STATES = /^((08|28|40|53|57|58)[0-9A-Z]{3}|25006|25P03|55P03|55000|3D000)$/;
const SOCKET_CODES =
  /^(ECONN\w+|EPIPE|ETIMEDOUT|ENOENT|ENOTFOUND|EAI_AGAIN|E(HOST|NET)(UNREACH|DOWN)|ENETRESET|EADDRNOTAVAIL|EPROTO|ERR_SSL_\w+)$/;
const PRISMA_CODES = /^P(10\d\d|2024|2028|2034|2037)$/;

/** The driver gives these no code. */
const DRIVER_MESSAGES =
  /Connection terminated|timeout exceeded when trying to connect|Query read timeout|not queryable/;

/** Whether an error means that the database can't serve now, so that the same request may work later. */
export function isOutage(error: unknown): boolean {
  if (typeof error !== 'object' || error === null) return false;
  const { code, originalCode, kind, severity, message, cause, meta, driverAdapterError } = error as Record<
    string,
    unknown
  >;
  const isKnown = (text: unknown): boolean =>
    typeof text === 'string' && [SQL_STATES, SOCKET_CODES, PRISMA_CODES].some((codes) => codes.test(text));
  return (
    isKnown(code) ||
    isKnown(originalCode) ||
    // The session has ended, whatever the code, and its commit may have happened.
    severity === 'FATAL' ||
    severity === 'PANIC' ||
    kind === 'DatabaseNotReachable' ||
    kind === 'ConnectionClosed' ||
    kind === 'SocketTimeout' ||
    (typeof message === 'string' && DRIVER_MESSAGES.test(message)) ||
    [cause, meta, driverAdapterError].some(isOutage)
  );
}
