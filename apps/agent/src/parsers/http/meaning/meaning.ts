import type { LogEvent } from '../../../events/event.js';
import type { LogRequest } from '../../../events/log-request.js';

export type Meaning = Pick<LogEvent, 'kind' | 'reason' | 'doubt'>;

export function means(kind: Meaning['kind'], reason: string, doubt?: Meaning['doubt']): Meaning {
  return { kind, reason, doubt };
}

/** A request, with the values that every step needs. */
export interface Exchange {
  readonly request: LogRequest;
  readonly method: string;
  /** NaN if the log has none. */
  readonly status: number;
  /** In lower case, and without the `;parameters` that Java's servers pass over. */
  readonly path: string;
}

export function isSuccess(status: number): boolean {
  return status >= 200 && status < 300;
}

/** Joins alternatives into a pattern for what follows a slash. They repeat nothing without a bound. */
export function afterSlash(...alternatives: string[]): RegExp {
  return new RegExp(`/(?:${alternatives.join('|')})`);
}
