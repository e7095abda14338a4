export { LineParser } from './line-parser.js';
export type { LogRequest } from './log-request.js';
