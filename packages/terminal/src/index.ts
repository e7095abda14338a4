export { CommandError, EXIT } from './command-error.js';
export { neutralize, note, type Note } from './lines.js';
