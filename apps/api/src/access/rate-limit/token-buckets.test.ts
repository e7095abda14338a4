import { expect, it } from 'vitest';
import { TokenBuckets } from './token-buckets.js';

function bucketOfTen() {
  const clock = { time: 1e12, now: () => clock.time };
  const buckets = new TokenBuckets(clock);
  /** Moves the clock, then takes all that there is. */
  return (ms: number) => {
    clock.time += ms;
    let taken = 0;
    while (buckets.take('key', 1000, 10)) taken++;
    return taken;
  };
}

it('holds twice the rate, however long it has been idle', () => {
  const drainAfter = bucketOfTen();
  expect([drainAfter(0), drainAfter(1000), drainAfter(3_600_000)]).toEqual([20, 10, 20]);
});

it('refills evenly, and charges nothing for a refusal', () => {
  const drainAfter = bucketOfTen();
  drainAfter(0);
  const taken = [];
  for (let step = 0; step < 8; step++) taken.push(drainAfter(25));
  expect(taken).toEqual([0, 0, 0, 1, 0, 0, 0, 1]);
});

it('goes on refilling after the clock is set back', () => {
  const drainAfter = bucketOfTen();
  expect([drainAfter(0), drainAfter(-3_600_000), drainAfter(1000)]).toEqual([20, 0, 10]);
});

it('forgets the buckets of strangers who are long gone, but none that is not yet full', () => {
  const clock = { time: 1e12, now: () => clock.time };
  const buckets = new TokenBuckets(clock);
  while (buckets.take('slow', 1e9, 1));
  for (let stranger = 0; stranger < 20_000; stranger++, clock.time += 10)
    buckets.take(String(stranger), 1000, 1);
  expect(buckets['buckets'].size).toBeLessThan(5000);
  expect(buckets.isEmpty('slow', 1e9, 1)).toBe(true);
});
