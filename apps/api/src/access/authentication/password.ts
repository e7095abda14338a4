import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { networkOf } from '@irdb/serving';
import { Places, type PlaceLimits } from '../rate-limit/places.js';

interface Cost {
  readonly N: number;
  readonly r: number;
  readonly p: number;
}

/** 32 MiB and three passes. Each hash carries its cost, so this can rise later, and the API's tests lower it. */
export const COST: Cost = { N: 2 ** 15, r: 8, p: 3 };

/**
 * Runs scrypt for one password at a time. It shares Node's four pool threads with gzip, file access and name
 * look-ups, and without a queue of its own it would take them all.
 */
class Lane {
  private readonly places: Places;
  private last: Promise<unknown> = Promise.resolve();

  constructor(limits: Omit<PlaceLimits, 'retryAfterSeconds'>) {
    this.places = new Places({ ...limits, retryAfterSeconds: 3 });
  }

  derive(password: string, salt: string, cost: Cost, holder = ''): Promise<Buffer> {
    return this.places.during(holder, () => {
      const key = this.last.then(() => runScrypt(password, salt, cost));
      this.last = key.catch(() => undefined);
      return key;
    });
  }
}

// Anyone can fill the first lane, so what admins and the start need has another. Both belong to the process, as the
// thread pool does.
const signIns = new Lane({
  what: 'password checks under way',
  total: 24,
  share: { holder: 'source address', places: 8 },
});
const administration = new Lane({ what: 'passwords being set', total: 64 });

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString('base64');
  const key = await administration.derive(password, salt, COST);
  return ['scrypt', COST.N, COST.r, COST.p, salt, key.toString('base64')].join('$');
}

/**
 * Takes as long with no hash as with one, so that timing doesn't tell which user names exist.
 * Give `signIn` for any password that comes from outside.
 */
export async function verifyPassword(
  password: string,
  stored: string | null | undefined,
  signIn?: { readonly sourceIp: string | null },
): Promise<boolean> {
  const [, N, r, p, salt = '', key = ''] = stored?.split('$') ?? [];
  const cost = stored ? { N: Number(N), r: Number(r), p: Number(p) } : COST;
  const lane = signIn ? signIns : administration;
  const actual = await lane.derive(password, salt, cost, networkOf(signIn?.sourceIp));
  const expected = Buffer.from(key, 'base64');
  return expected.length === actual.length && timingSafeEqual(expected, actual);
}

function runScrypt(password: string, salt: string, cost: Cost): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(password.normalize('NFKC'), salt, 32, { ...cost, maxmem: 256 * cost.N * cost.r }, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}
