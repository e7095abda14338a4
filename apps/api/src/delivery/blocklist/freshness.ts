import { Injectable } from '@nestjs/common';
import { Ingest } from '../../intake/reports/ingest.js';
import { Clock } from '../../platform/time/clock.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import type { ListVersion, PolicyList } from '../../state/read-model/policy-list.js';

const MAX_LAG_MS = 500;
const ENTRIES_PER_MS_OF_LAG = 250;

/** The state of the index from which something was made. */
export interface Origin {
  readonly version: number;
  readonly at: number;
  readonly changes: MemoryIndex['changes'];
}

/**
 * Decides whether what was made from a list a moment ago will still do.
 *
 * A pull shows every change that was acknowledged before it, with one exception. A big list changes
 * all the time while reports stream in or entries expire, and building it for each change would leave
 * no time for anything else. For those two causes alone, it may be reused for a moment that grows with
 * its size, up to half a second.
 */
@Injectable()
export class Freshness {
  constructor(
    private readonly index: MemoryIndex,
    private readonly ingest: Ingest,
    private readonly clock: Clock,
  ) {}

  originOf(list: PolicyList, aspect: keyof ListVersion): Origin {
    const at = this.clock.now();
    return { version: list.version(at)[aspect], at, changes: { ...this.index.changes } };
  }

  /** `isWaiting` is for a pull that waits for the next change, and so is in no hurry for any one report. */
  suffices(made: Origin, asked: Origin, size: number, isWaiting = false): boolean {
    if (made.version >= asked.version) return true;
    const allowedLag = Math.min(MAX_LAG_MS, Math.floor(size / ENTRIES_PER_MS_OF_LAG));
    return (
      Math.abs(asked.at - made.at) < allowedLag &&
      made.changes.others === asked.changes.others &&
      (made.changes.reports === asked.changes.reports || isWaiting || this.ingest.pending > 0)
    );
  }
}
