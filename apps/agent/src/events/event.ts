import type { Prefix } from '@irdb/addresses';
import type { LogRequest } from './log-request.js';

export type Kind =
  /** A login that failed. */
  | 'auth_failure'
  | 'auth_success'
  /** A login whose outcome the log doesn't show. */
  | 'auth_attempt'
  /** A mail for a foreign domain, which the server refused to pass on. */
  | 'relay_attempt'
  /** A request for a file that only a scanner asks for. */
  | 'probe'
  /** A request for anything but a login, which was served. */
  | 'page_view'
  /** Any other request. */
  | 'request';

/** Why an event may not be what it seems. */
export type Doubt =
  /** A monitor or a stale tab does the same all day. */
  | 'polling'
  | 'jetpack'
  /** The line has no time and was not read live, so it may be of any age. */
  | 'undated'
  /** A client could have written the whole line. */
  | 'forgeable';

/** One thing that one client did, in the same terms for every service. Detectors see nothing else of a log. */
export interface LogEvent {
  /** The number of the line that tells of it. */
  readonly line: number;
  /** `ssh`, `postfix`, `dovecot`, `exim`, `http`, or the name of a user's pattern. */
  readonly service: string;
  readonly kind: Kind;
  /** A single address, and never one that the client's own text could have named. */
  readonly client: Prefix;
  /** Milliseconds since 1970, UTC, or NaN if the line has no time. */
  readonly time: number;
  /** How often it happened. */
  readonly count: number;
  /** A few words of ours, such as `wrong password`. It goes into reports, so it holds no text of the line. */
  readonly reason: string;
  readonly doubt: Doubt | undefined;
  readonly request: LogRequest | undefined;
}
