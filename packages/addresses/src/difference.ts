import { PrefixList } from './prefix-list.js';

/** What turns one list into another: the entries that only the later one has, and those that only the earlier has. */
export interface Difference {
  readonly added: PrefixList;
  readonly removed: PrefixList;
}

/**
 * The one difference that does what these do in turn. An entry that came and went, or went and came back, is left out.
 * They are combined by halves, so that a long run costs little more than its entries.
 */
export function combine(steps: readonly Difference[]): Difference {
  if (steps.length <= 1) return steps.at(0) ?? { added: PrefixList.EMPTY, removed: PrefixList.EMPTY };
  const half = steps.length >>> 1;
  const [first, then] = [combine(steps.slice(0, half)), combine(steps.slice(half))];
  // The two sides of each union are entries of one list, so neither swallows any of the other's.
  return {
    added: first.added.difference(then.removed).union(then.added.difference(first.removed)),
    removed: first.removed.difference(then.added).union(then.removed.difference(first.added)),
  };
}
