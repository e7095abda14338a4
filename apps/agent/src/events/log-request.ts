import type { Prefix } from '@irdb/addresses';

/** The fields that every format is read into, under the names that rules use. */
export const FIELDS = [
  'url',
  'method',
  'status',
  'referrer',
  'user_agent',
  'user',
  'host',
  'bytes',
  'protocol',
] as const;

export type Field = (typeof FIELDS)[number];

/** One line of an access log. Its fields are read when asked for, and one that the line lacks is empty. */
export interface LogRequest {
  /** A single address, and never that of a trusted proxy unless `fromProxy` is set. */
  readonly client: Prefix;
  /** Every hop was a trusted proxy, as in a health check: the line is sound, but there is nobody to flag. */
  readonly fromProxy: boolean;
  /** Milliseconds since 1970, UTC. */
  readonly time: number;
  /** The URL without host and query, in the one spelling that `normalizePath` gives it. */
  readonly path: string;
  /**
   * Whom `client` says that it forwards for: the hop of the forwarded chain that would count if `client` were a
   * trusted proxy, or empty. It is client's text, and need not be an address.
   */
  readonly claimedClient: string;
  /** Whether the request had a user name or password for basic authentication, as far as the log shows. */
  readonly hasCredentials: boolean;
  field(name: Field): string;
  /** Any value of a JSON line by its dotted name, or undefined if the line has none. */
  jsonField(name: string): string | undefined;
}
