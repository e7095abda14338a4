import { ChunkedList, PrefixList } from '@irdb/addresses';
import { expect, it } from 'vitest';
import { sizeOf, Trail } from './trail.js';

const ADDRESSES = PrefixList.from(
  Array.from({ length: 60_000 }, (_, at) => ({ family: 4, length: 32, words: [0x0b000000 + at, 0, 0, 0] })),
);

/** Each list is the first so many addresses, and its ETag is that number. */
const extend = (trail: Trail, size: number, rendering = Promise.resolve({ etag: String(size) })) =>
  trail.extend(ChunkedList.of(ADDRESSES.slice(0, size)), rendering, size);

it('drops its oldest differences to make room, but still knows when their lists ended', async () => {
  const trail = new Trail();
  for (const size of [0, 30_000, 45_000, 60_000]) await extend(trail, size);
  expect(trail.differenceSince('0')).toBeUndefined();
  expect(trail.endOf('0')).toBe(30_000);
  expect(sizeOf(trail.differenceSince('30000'))).toBe(30_000);

  // No way leads across a difference that is too large to keep.
  for (const size of [1, 2]) await extend(trail, size);
  expect(['45000', '60000', '1'].map((etag) => trail.differenceSince(etag)?.added.size)).toEqual([
    undefined,
    undefined,
    1,
  ]);
});

it('forgets an ETag after 4,096 changes', async () => {
  const trail = new Trail();
  for (let step = 0; step <= 4097; step++)
    await extend(trail, step % 2, Promise.resolve({ etag: String(step) }));
  expect([trail.endOf('0'), trail.differenceSince('0')]).toEqual([undefined, undefined]);
  expect(trail.differenceSince('2').added.size).toBe(1);
});

it('takes editions in the order in which their renderings began, and outlives one that fails', async () => {
  const trail = new Trail();
  let finish;
  const slow = extend(trail, 1, new Promise((resolve) => (finish = resolve)));
  const fast = extend(trail, 2);
  finish({ etag: '1' });
  await Promise.all([slow, fast]);
  expect(trail.head.etag).toBe('2');

  await expect(extend(trail, 3, Promise.reject(new Error('no memory')))).rejects.toThrow('no memory');
  await extend(trail, 4);
  expect(trail.differenceSince('1').added.size).toBe(3);
});
