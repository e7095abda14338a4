export { discardUnreadBodies, limitInput } from './early-replies.js';
export { LogLimit } from './log-limit.js';
export { LoginThrottle } from './login-throttle.js';
export { networkOf } from './network.js';
