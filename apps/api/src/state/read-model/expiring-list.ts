import { PrefixList, type Prefix } from '@irdb/addresses';

export interface Expiring {
  readonly prefix: Prefix;
  readonly until: number;
}

/** Prefixes that each hold until a time of their own. */
export class ExpiringList {
  private active = PrefixList.EMPTY;
  private validFrom = 0;
  private validUntil = 0;

  constructor(private readonly entries: readonly Expiring[]) {}

  /**
   * The prefixes of the entries in force at `now`. The same object is returned until the clock passes an
   * entry's expiry, whether by running on or by being set back.
   */
  at(now: number): PrefixList {
    if (now >= this.validUntil || now < this.validFrom) {
      const entries = this.entries.filter((entry) => now < entry.until);
      this.active = PrefixList.from(entries.map((entry) => entry.prefix));
      this.validFrom = this.entries.reduce(
        (last, { until }) => (until <= now ? Math.max(last, until) : last),
        0,
      );
      this.validUntil = entries.reduce((first, entry) => Math.min(first, entry.until), Infinity);
    }
    return this.active;
  }
}
