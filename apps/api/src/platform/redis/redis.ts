/** To be loaded on demand. A bundled CommonJS package that is imported dynamically has no named exports. */
export { Redis } from 'ioredis';
