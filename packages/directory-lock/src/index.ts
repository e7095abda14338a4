export { LockError, tryLock } from './lock.js';
