/** Prefixes as bigint intervals: slow and plainly right, and sharing no code with what it checks. */
import type { Family, Prefix } from '../src/index.js';

export interface TaggedPrefix {
  prefix: Prefix;
  tag: number;
}

export const bitsOf = (family: Family) => (family === 4 ? 32 : 128);

const sizeOf = (family: Family, length: number) => 1n << BigInt(bitsOf(family) - length);

export function firstOf({ family, words }: Prefix): bigint {
  return words.reduce((sum, word) => (sum << 32n) | BigInt(word), 0n) >> BigInt(128 - bitsOf(family));
}

function lastOf(prefix: Prefix): bigint {
  return firstOf(prefix) + sizeOf(prefix.family, prefix.length) - 1n;
}

export function prefixAround(family: Family, address: bigint, length: number): Prefix {
  const aligned = (address - (address % sizeOf(family, length))) << BigInt(128 - bitsOf(family));
  const word = (shift: bigint) => Number((aligned >> shift) & 0xffffffffn);
  return { family, length, words: [word(96n), word(64n), word(32n), word(0n)] };
}

export function encloses(outer: Prefix, inner: Prefix): boolean {
  return outer.family === inner.family && firstOf(outer) <= firstOf(inner) && lastOf(inner) <= lastOf(outer);
}

export function intersects(a: Prefix, b: Prefix): boolean {
  return a.family === b.family && firstOf(a) <= lastOf(b) && firstOf(b) <= lastOf(a);
}

export function inListOrder(a: Prefix, b: Prefix): number {
  return a.family - b.family || Number(firstOf(a) - firstOf(b)) || a.length - b.length;
}

export function numbered(prefixes: Prefix[], firstTag = 0): TaggedPrefix[] {
  return prefixes.map((prefix, position) => ({ prefix, tag: firstTag + position }));
}

/** The entries that no other encloses, the first of equals, in list order. */
export function outermost(entries: TaggedPrefix[]): TaggedPrefix[] {
  const beaten = ({ prefix }: TaggedPrefix, i: number) =>
    entries.some(
      (other, j) => (other.prefix.length < prefix.length || j < i) && encloses(other.prefix, prefix),
    );
  return entries.filter((entry, i) => !beaten(entry, i)).sort((a, b) => inListOrder(a.prefix, b.prefix));
}

/** The fewest prefixes for an interval: always the largest aligned block that fits. */
function cover(
  family: Family,
  first: bigint,
  last: bigint,
  tagOf: (prefix: Prefix) => number,
): TaggedPrefix[] {
  const entries: TaggedPrefix[] = [];
  while (first <= last) {
    let length = bitsOf(family);
    let size = 1n;
    for (; first % (2n * size) === 0n && first + 2n * size - 1n <= last; size *= 2n) length--;
    const prefix = prefixAround(family, first, length);
    entries.push({ prefix, tag: tagOf(prefix) });
    first += size;
  }
  return entries;
}

export function without(entries: TaggedPrefix[], holes: Prefix[]): TaggedPrefix[] {
  return entries.flatMap(({ prefix, tag }) => {
    const pieces: TaggedPrefix[] = [];
    let next = firstOf(prefix);
    for (const hole of holes.filter((hole) => intersects(hole, prefix)).sort(inListOrder)) {
      pieces.push(...cover(prefix.family, next, firstOf(hole) - 1n, () => tag));
      if (lastOf(hole) >= next) next = lastOf(hole) + 1n;
    }
    return [...pieces, ...cover(prefix.family, next, lastOf(prefix), () => tag)];
  });
}

/** For entries that are sorted and disjoint. */
export function aggregated(entries: TaggedPrefix[]): TaggedPrefix[] {
  const runs: { family: Family; first: bigint; last: bigint }[] = [];
  for (const { prefix } of entries) {
    const run = runs.at(-1);
    // A run ends at the edge of each /8 or /16, which no merged prefix may cross.
    const isAtEdge = firstOf(prefix) % 2n ** (prefix.family === 4 ? 24n : 112n) === 0n;
    if (run?.family === prefix.family && run.last + 1n === firstOf(prefix) && !isAtEdge)
      run.last = lastOf(prefix);
    else runs.push({ family: prefix.family, first: firstOf(prefix), last: lastOf(prefix) });
  }
  const firstTag = (merged: Prefix) => entries.find(({ prefix }) => encloses(merged, prefix))!.tag;
  return runs.flatMap(({ family, first, last }) => cover(family, first, last, firstTag));
}
