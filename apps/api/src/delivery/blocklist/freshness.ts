import { Injectable } from '@nestjs/common';
import { Ingest } from '../../intake/reports/ingest.js';
import { Clock } from '../../platform/time/clock.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import type { ListVersion, PolicyList } from '../../state/read-model/policy-list.js';

const MAX_LAG_MS = 500;
const ENTRIES_PER_MS_OF_LAG = 250;

/** The state of a list and of the index at one moment: when a copy of the list was made, or when a request came. */
export interface Origin {
  readonly version: number;
  readonly at: number;
  readonly changes: MemoryIndex['changes'];
}

/**
 * When an outdated copy will do: `under-load` for an ordinary request, as `Freshness` describes; `briefly` for one that
 * will look again shortly, and takes a young copy even if no more reports are under way; `never` for a caller that limits how
 * often it asks.
 */
export type Lag = 'under-load' | 'briefly' | 'never';

/**
 * Decides whether a copy of a list, such as an edition or a rendition, is still fresh enough to answer a request.
 *
 * A pull shows every change that was acknowledged before it, with one exception. A big list changes all the time while
 * reports stream in or its entries expire, and making a new copy for each change would leave no time for anything else.
 * So an outdated copy is still used if all of these hold:
 *
 * - The copy is young. The age allowed grows with the size of the list, up to half a second.
 * - Nothing but reports has changed the index since the copy was made. A ban or a block never waits.
 * - No report has been committed since, or more reports are under way. A client that sends a report to a quiet server
 *   and then pulls therefore always sees its report.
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

  /**
   * Whether a copy with the origin `made` can answer a request with the origin `asked`. `size` is the number of entries
   * in the list, before any cut.
   */
  suffices(made: Origin, asked: Origin, size: number, lag: Lag = 'under-load'): boolean {
    if (made.version >= asked.version) return true;
    if (lag === 'never') return false;
    const allowedLag = Math.min(MAX_LAG_MS, Math.floor(size / ENTRIES_PER_MS_OF_LAG));
    return (
      Math.abs(asked.at - made.at) < allowedLag &&
      made.changes.others === asked.changes.others &&
      (made.changes.reports === asked.changes.reports || lag === 'briefly' || this.ingest.pending > 0)
    );
  }
}
