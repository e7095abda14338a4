import type { LogRequest } from '../../events/log-request.js';
import type { Detector } from '../detector.js';

/** A user's choice of the requests that count as attempts. */
export interface RequestRules {
  matches(request: LogRequest): boolean;
  missingFields(): string[];
}

/** The part of a detector that makes it count by these rules. */
export function countingBy(
  rules: RequestRules,
): Pick<Detector, 'services' | 'reason' | 'counts' | 'shareOf' | 'missingFields'> {
  return {
    services: ['http'],
    reason: 'matches a rule',
    counts: ({ request }) => request !== undefined && rules.matches(request),
    // The rules are taken at their word, whatever a request says of itself.
    shareOf: undefined,
    missingFields: () => rules.missingFields(),
  };
}
