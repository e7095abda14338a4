export { PostgresError } from './error.js';
export { findPostgres } from './find.js';
export { startPostgres, type EmbeddedPostgres } from './start.js';
