import { formatPrefix, parsePrefix } from '@irdb/addresses';

/** Addresses as numbers, with all of IPv4 below all of IPv6. `end` is the first one that is not in it. */
export type Range = { start: bigint; end: bigint };

const IPV6 = 2n ** 128n;

export function rangeOf(cidr: string): Range {
  const { family, length, words } = parsePrefix(cidr);
  const start =
    family === 4 ? BigInt(words[0]) : words.reduce((sum, word) => (sum << 32n) + BigInt(word), 1n);
  return { start, end: start + 2n ** BigInt((family === 4 ? 32 : 128) - length) };
}

export function cidrOf({ start, end }: Range) {
  const bits = (end - start).toString(2).length - 1;
  if (start < IPV6) return formatPrefix({ family: 4, length: 32 - bits, words: [Number(start), 0, 0, 0] });
  const words = [96n, 64n, 32n, 0n].map((shift) => Number((start >> shift) & 0xffffffffn));
  return formatPrefix({ family: 6, length: 128 - bits, words });
}

export const holds = (outer: Range, inner: Range) => outer.start <= inner.start && inner.end <= outer.end;
export const meets = (a: Range, b: Range) => a.start < b.end && b.start < a.end;
const byStart = (a: Range, b: Range) => Number(a.start - b.start) || Number(b.end - a.end);

export function outermost(ranges: Range[]) {
  return ranges
    .toSorted(byStart)
    .filter((each, at, all) => !all.slice(0, at).some((other) => holds(other, each)));
}

/** The prefixes that are left of one around some holes. */
export function without(range: Range, holes: Range[]): Range[] {
  if (holes.some((hole) => holds(hole, range))) return [];
  if (!holes.some((hole) => meets(hole, range))) return [range];
  const middle = (range.start + range.end) / 2n;
  return [...without({ ...range, end: middle }, holes), ...without({ ...range, start: middle }, holes)];
}

/** The same for any two collections of prefixes that hold the same addresses. */
export function addressesOf(cidrs: string[]) {
  const joined: Range[] = [];
  for (const range of outermost(cidrs.map(rangeOf))) {
    if (joined.at(-1)?.end === range.start) joined.at(-1).end = range.end;
    else joined.push(range);
  }
  return joined;
}
