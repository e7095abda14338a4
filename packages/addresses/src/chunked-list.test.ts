import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { anyPrefixes, check, manyPrefixes } from '../test/generators.js';
import { entriesOf } from '../test/notation.js';
import { ChunkedList, combine, comparePrefixes, isAddress, PrefixList } from './index.js';

it('is patched to, and answers like, the list in one piece', () => {
  const subsets = fc.array(fc.array(fc.boolean(), { minLength: 1 }), { minLength: 2, maxLength: 6 });
  check(
    fc.property(anyPrefixes, subsets, fc.constantFrom(1, 2, 5), (all, masks, chunkSize) => {
      let [before, chunked] = [PrefixList.EMPTY, ChunkedList.of(PrefixList.EMPTY, chunkSize)];
      for (const mask of masks) {
        const plain = PrefixList.from(
          all.filter((_, at) => mask[at % mask.length]),
          () => 7,
        );
        chunked = chunked.patched(before.difference(plain), plain.difference(before));
        before = plain;
        expect(entriesOf(chunked.toList())).toEqual(entriesOf(plain));
        expect([chunked.size, chunked.countOf(4), chunked.countOf(6)]).toEqual([
          plain.size,
          plain.countOf(4),
          plain.countOf(6),
        ]);

        const [inChunks, inPlain] = [chunked.cursor(), plain.cursor()];
        for (const prefix of [...all, ...all.toSorted(comparePrefixes)]) {
          const index = plain.indexOf(prefix);
          const { start, end } = plain.overlapping(prefix);
          expect([inChunks(prefix), inPlain(prefix), chunked.overlaps(prefix)]).toEqual([
            index >= 0,
            index >= 0,
            plain.overlaps(prefix),
          ]);
          expect(chunked.around(prefix)).toEqual(index < 0 ? undefined : plain.at(index));
          expect([...chunked.overlapping(prefix)]).toEqual([...plain.slice(start, end)]);
        }
      }
    }),
  );
});

it('shares the chunks that a change leaves alone, and keeps them near their size', () => {
  const list = PrefixList.from(manyPrefixes(6000).filter(isAddress));
  const chunked = ChunkedList.of(list, 40);
  const changed = chunked.patched(list.slice(100, 101), PrefixList.EMPTY);
  expect(changed.chunks.filter((chunk) => !chunked.chunks.includes(chunk))).toHaveLength(1);

  const most = list.filter((index) => index % 40 > 0);
  const few = chunked.patched(most, PrefixList.EMPTY);
  expect(few.chunks.length).toBeLessThan(chunked.chunks.length / 10);
  const again = few.patched(PrefixList.EMPTY, most);
  expect(Math.max(...again.chunks.map(({ size }) => size))).toBeLessThanOrEqual(80);
  expect(again.toList().equals(list)).toBe(true);
});

it('tells what has changed since any earlier list, patched or built anew, in one step or in many', () => {
  const edits = fc.array(fc.tuple(fc.array(fc.boolean(), { minLength: 1 }), fc.boolean()), { maxLength: 6 });
  const shown = ({ added, removed }) => [[...added], [...removed]];
  check(
    fc.property(anyPrefixes, edits, fc.constantFrom(1, 2, 5), (all, masks, chunkSize) => {
      const [lists, steps] = [[ChunkedList.of(PrefixList.EMPTY, chunkSize)], []];
      for (const [mask, isBuiltAnew] of masks) {
        const [last, plain] = [lists.at(-1), PrefixList.from(all.filter((_, at) => mask[at % mask.length]))];
        steps.push({ added: plain.difference(last.toList()), removed: last.toList().difference(plain) });
        const { added, removed } = steps.at(-1);
        const next = isBuiltAnew ? ChunkedList.of(plain, chunkSize) : last.patched(removed, added);

        for (const [at, earlier] of lists.entries()) {
          const expected = [[...plain.difference(earlier.toList())], [...earlier.toList().difference(plain)]];
          const pieces = [...next.changesSince(earlier)].map(shown);
          expect([0, 1].map((side) => pieces.flatMap((piece) => piece[side]))).toEqual(expected);
          expect(shown(combine(steps.slice(at)))).toEqual(expected);
        }
        lists.push(next);
      }
    }),
  );
});

it('reads only the chunks that differ to tell what has changed', () => {
  const list = PrefixList.from(manyPrefixes(6000).filter(isAddress));
  const chunked = ChunkedList.of(list, 40);
  // The first and the last of a chunk, a whole chunk, and nearly all of one, which then joins its neighbour.
  const gone = list.filter(
    (at) => at === 40 || at === 159 || (at >= 400 && at < 440) || (at > 800 && at < 840),
  );
  const changed = chunked.patched(gone, PrefixList.EMPTY);
  const shared = chunked.chunks.filter((chunk) => changed.chunks.includes(chunk));
  const reads = shared.map((chunk) => vi.spyOn(chunk, 'toList'));
  expect([...changed.changesSince(chunked)].flatMap(({ removed }) => [...removed])).toEqual([...gone]);
  expect([...chunked.changesSince(changed)].flatMap(({ added }) => [...added])).toEqual([...gone]);
  expect(shared.length).toBeGreaterThan(20);
  expect(reads.flatMap(({ mock }) => mock.calls)).toEqual([]);
});
