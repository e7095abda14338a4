import type { PrefixList } from '@irdb/addresses';

/**
 * A list that follows from another list and one more input, both immutable. It is worked out again only when one of
 * them is replaced. If the result is the same as before, the old object is kept, so callers can compare by identity.
 */
export class DerivedList<Other> {
  private last: { list: PrefixList; other: Other; result: PrefixList } | undefined;

  constructor(private readonly derive: (list: PrefixList, other: Other) => PrefixList) {}

  of(list: PrefixList, other: Other): PrefixList {
    if (this.last?.list !== list || this.last.other !== other) {
      const result = this.derive(list, other);
      this.last = { list, other, result: this.last?.result.equals(result) ? this.last.result : result };
    }
    return this.last.result;
  }
}
