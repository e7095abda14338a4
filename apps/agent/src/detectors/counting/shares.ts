/** An attempt counts for this many parts. */
export const WHOLE = 20;

/**
 * The parts for which an attempt with an excuse counts. A client can fake each of these excuses, so none is worth
 * nothing: it takes more attempts to be flagged, but enough always do.
 */
export const SHARES = {
  /** The client also fetches pages, as people do. */
  browsing: 1,
  /** The request says that it is Jetpack's, which calls xmlrpc.php all day. */
  jetpack: 2,
  /** The client forwards for many addresses, like a proxy that nobody has named. */
  proxy: 2,
} as const;
