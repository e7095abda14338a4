import type { LogRequest } from '../../parsers/http/log-request.js';

/** Says which requests count towards a client's rate. */
export interface RequestRules {
  matches(request: LogRequest): boolean;
  /** JSON fields that a rule looked for and no line has had so far: most likely, they are misspelt. */
  missingFields(): string[];
}
