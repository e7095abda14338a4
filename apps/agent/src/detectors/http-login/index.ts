export { BUILT_IN_RULES } from './built-in-rules.js';
export { parseRules } from './parse-rules.js';
export type { RequestRules } from './request-rules.js';
