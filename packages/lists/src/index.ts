export { LIST_FORMATS } from './formats.js';
export { parseListInWorker } from './parse/parse-in-worker.js';
export { parseList } from './parse/parse-list.js';
export { ListError, MAX_LIST_BYTES, MAX_SKIPPED } from './parse/parsed-list.js';
export type { ParsedList } from './parse/parsed-list.js';
export { renderLines } from './render-lines.js';
