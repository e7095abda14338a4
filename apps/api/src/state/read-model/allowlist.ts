import { fromKey, PrefixList, type Prefix } from '@irdb/addresses';
import type { Db } from '../../platform/database/database.js';

interface Allowed {
  readonly prefix: Prefix;
  readonly until: number;
}

/** The addresses that no list may hold. */
export class Allowlist {
  private active = PrefixList.EMPTY;
  private validFrom = 0;
  private validUntil = 0;

  constructor(private readonly entries: readonly Allowed[]) {}

  /**
   * The prefixes of the allowlist entries in force at `now`. The same object is returned until the clock passes an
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

export async function loadAllowlist(db: Db): Promise<Allowlist> {
  const rows = await db.allowlistEntry.findMany({ select: { prefix: true, expiresAt: true } });
  return new Allowlist(
    rows.map((row) => ({ prefix: fromKey(row.prefix), until: row.expiresAt?.getTime() ?? Infinity })),
  );
}
