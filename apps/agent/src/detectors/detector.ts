import type { Doubt, LogEvent } from '../events/event.js';
import type { Excess } from './counting/counter.js';
import type { CountingOptions } from './counting/options.js';

/** Says which events are attempts, and how many of them flag a client. */
export interface Detector {
  /** Also the key of its counts in the saved state. */
  readonly name: string;
  readonly services: readonly string[];
  /** Of its reports. */
  readonly category: string;
  readonly options: CountingOptions;
  /** Whether a login that succeeds gives its address more tries. */
  readonly heedsLogins: boolean;
  /** In place of the event's own reason. */
  readonly reason?: string;
  counts(event: LogEvent): boolean;
  /** For how many parts of a whole attempt an event counts, if it may have an excuse. */
  shareOf?(event: LogEvent): number;
  /** JSON fields that its rules looked for and no line has had so far: most likely, they are misspelt. */
  missingFields?(): string[];
}

export interface Detection extends Excess {
  /** The exact address of the last attempt. */
  readonly address: string;
  /** The time of that attempt, in milliseconds. */
  readonly at: number;
  /** Its path, or empty. It is the client's own text, and can hold any character. */
  readonly path: string;
  readonly detector: string;
  readonly service: string;
  readonly category: string;
  readonly reason: string;
  readonly doubt?: Doubt;
}
