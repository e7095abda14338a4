import { expect, it } from 'vitest';
import { TokenBuckets } from './token-buckets.js';

function bucketOfTen() {
  const clock = { time: 1e12, now: () => clock.time };
  const buckets = new TokenBuckets(clock);
  /** Moves the clock, then takes all that there is. */
  return async (ms: number) => {
    clock.time += ms;
    let taken = 0;
    while (!(await buckets.increment('key', 1000, 10)).isBlocked) taken++;
    return taken;
  };
}

it('holds twice the rate, however long it has been idle', async () => {
  const drainAfter = bucketOfTen();
  expect([await drainAfter(0), await drainAfter(1000), await drainAfter(3_600_000)]).toEqual([20, 10, 20]);
});

it('refills evenly, and charges nothing for a refusal', async () => {
  const drainAfter = bucketOfTen();
  await drainAfter(0);
  const taken = [];
  for (let step = 0; step < 8; step++) taken.push(await drainAfter(25));
  expect(taken).toEqual([0, 0, 0, 1, 0, 0, 0, 1]);
});

it('goes on refilling after the clock is set back', async () => {
  const drainAfter = bucketOfTen();
  expect([await drainAfter(0), await drainAfter(-3_600_000), await drainAfter(1000)]).toEqual([20, 0, 10]);
});
