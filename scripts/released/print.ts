/** Prints what a release promises, for a new file beside this one: `npx tsx scripts/released/print.ts`. */
import { readSurface } from './surface.js';

console.log([...new Set(await readSurface())].join('\n'));
