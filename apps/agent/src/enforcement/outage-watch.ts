/** Reports are sent at once, so any that wait for this long are stuck. */
const STUCK_MS = 1500;
/** Time for the reader to tell of an unsent report, and for a sent one to come back in the list. */
const SETTLE_MS = 3000;

export interface Sight {
  /** Whether the last pull failed, and whether it succeeded. Before the first, neither is so. */
  readonly isFailing: boolean;
  readonly isCurrent: boolean;
  /** Unknown while the reader isn't running. */
  readonly unsent: number | undefined;
}

/**
 * - `out`: IRDB cannot judge this host's attackers now, or this host cannot learn its verdict.
 * - `back`: pulls have just begun to work again, so reports may too.
 * - `settled`: IRDB has all reports, and its list has had time to arrive.
 * - `unsure`: too early to tell.
 */
export type Verdict = 'out' | 'back' | 'settled' | 'unsure';

/**
 * Tells an outage from what pulls and reports do. Neither sign would do alone: a waiting pull is slow to notice a
 * silent network, and an IRDB without its database still serves lists.
 */
export class OutageWatch {
  private wasFailing = false;
  private unsentSince: number | undefined;
  private unsettledAt = -Infinity;

  noteDetection(now: number): void {
    this.unsettledAt = now;
  }

  judge({ isFailing, isCurrent, unsent }: Sight, now: number): Verdict {
    const isBack = this.wasFailing && !isFailing;
    this.wasFailing = isFailing;
    this.unsentSince = unsent ? (this.unsentSince ?? now) : undefined;
    if (!isCurrent || unsent !== 0) this.unsettledAt = now;

    if (isBack) return 'back';
    if (isFailing || now - (this.unsentSince ?? now) >= STUCK_MS) return 'out';
    return now - this.unsettledAt >= SETTLE_MS ? 'settled' : 'unsure';
  }
}
