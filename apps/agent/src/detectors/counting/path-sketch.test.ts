import { expect, it } from 'vitest';
import { hashPath, PathSketch } from './path-sketch.js';

/** The count after each of so many distinct paths, all of which come twice. */
function counts(maxPaths: number, paths: number, seed: number): number[] {
  const sketch = new PathSketch(maxPaths);
  const page = new DataView(new ArrayBuffer(sketch.bytes));
  return Array.from({ length: paths }, (_, index) => {
    sketch.add(page, 0, hashPath(`/page/${index}`, seed));
    return sketch.add(page, 0, hashPath(`/page/${index >> 1}`, seed));
  });
}

it.each([1, 2, 4, 5, 33, 64])('is exact up to a limit of %i, and knows when that is passed', (limit) => {
  const all = counts(limit, 500, 1);
  expect(all.slice(0, limit + 1)).toEqual(Array.from({ length: limit + 1 }, (_, index) => index + 1));
  expect(all).toEqual(all.toSorted((a, b) => a - b));
});

it.each([80, 200, 700, 5000])('estimates %i paths with little bias and the stated error', (paths) => {
  const errors = Array.from({ length: 60 }, (_, seed) => counts(1000, paths, seed).at(-1)! / paths - 1);
  const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
  expect(Math.abs(mean(errors))).toBeLessThan(0.025);
  expect(Math.sqrt(mean(errors.map((error) => error ** 2)))).toBeLessThan(0.08);
});
