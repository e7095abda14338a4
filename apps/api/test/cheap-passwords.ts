/**
 * Every first start hashes a password, which at the real cost is half of that start's work. The hash is still scrypt,
 * and a stored one is still verified at the cost that it carries. Tests of the built product pay the real cost.
 */
import { COST } from '../src/access/authentication/password.js';

Object.assign(COST, { N: 2 ** 6, p: 1 });
