import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Leaders, rankAll, ranked } from './rank.js';

it('gives the same window as a stable sort of everything', () => {
  const key = fc.oneof(fc.constantFrom(0, 1, 2), fc.double({ min: 0, noNaN: true }));
  fc.assert(
    fc.property(fc.array(key, { size: 'medium' }), fc.nat(60), fc.nat(30), (keys, from, size) => {
      const sorted = [...keys.keys()].sort((a, b) => Number(keys[b] > keys[a]) - Number(keys[b] < keys[a]));
      expect(ranked(Float64Array.from(keys), from, from + size)).toEqual(sorted.slice(from, from + size));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

it('ranks all keys as it does a window of them', async () => {
  const key = fc.oneof(fc.constantFrom(0, -0, 1, -1), fc.double({ noNaN: true }));
  await fc.assert(
    fc.asyncProperty(fc.array(key, { size: 'medium' }), async (values) => {
      const keys = Float64Array.from(values);
      expect([...(await rankAll(keys))]).toEqual(ranked(keys, 0, keys.length));
    }),
    { seed: 1, numRuns: 500 },
  );
});

it('keeps the same leaders as a ranking of everything', () => {
  const key = fc.oneof(fc.constantFrom(0, -0, 1, -1), fc.double({ noNaN: true }));
  const many = fc.array(key, { maxLength: 1500, size: 'max' });
  fc.assert(
    fc.property(many, fc.nat(60), fc.integer({ min: 1, max: 30 }), (keys, from, size) => {
      const leaders = new Leaders(from + size);
      keys.forEach((each, position) => leaders.offer(position, each));
      expect(leaders.from(from)).toEqual(ranked(Float64Array.from(keys), from, from + size));
    }),
    { seed: 1, numRuns: 100 },
  );
});
