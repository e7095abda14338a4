import { combine, PrefixList, type ChunkedList, type Difference } from '@irdb/addresses';
import { Pacer } from '../../platform/time/pacer.js';

/** How many earlier ETags a trail knows. */
const MAX_STEPS = 4096;
/** How many entries all of its differences may hold together, at 24 bytes each. */
const MAX_ENTRIES = 50_000;

/** The way from one text list to the next. */
interface Step {
  readonly from: string;
  /** When the next list took over. */
  readonly at: number;
  /** Undefined if it was too large to keep, or has had to make room. */
  difference: Difference | undefined;
}

/** The latest text list of a trail. */
export interface Head {
  readonly etag: string;
  readonly entries: ChunkedList;
}

/**
 * The text lists that one policy has lately had in this process: the latest, and the differences that led to it.
 *
 * It keeps differences rather than editions, because editions share nothing once a list is built anew, which a list
 * that `max_entries` cuts short is at every change. An ETag is a hash of the content, so it comes again if the list
 * returns to an earlier content. Its last time then counts.
 */
export class Trail {
  private latest: Head | undefined;
  /** The oldest first. */
  private readonly steps: Step[] = [];
  private keptEntries = 0;
  private queue: Promise<unknown> = Promise.resolve();

  get head(): Head | undefined {
    return this.latest;
  }

  /**
   * Makes an edition the head, once its text has been hashed. Editions are taken in the order of the calls: after a
   * policy is edited, the rendering of its old list may well finish later than that of its new one.
   */
  extend(entries: ChunkedList, rendering: Promise<{ readonly etag: string }>, at: number): Promise<void> {
    const extended = this.queue.then(async () => this.append({ etag: (await rendering).etag, entries }, at));
    this.queue = extended.catch(() => undefined);
    return extended;
  }

  /** When the list stopped being the one with an ETag other than the head's. Undefined if that ETag is unknown. */
  endOf(etag: string): number | undefined {
    return this.steps.findLast(({ from }) => from === etag)?.at;
  }

  /** What turns the list with an ETag other than the head's into the head. Undefined if that is not known. */
  differenceSince(etag: string): Difference | undefined {
    const first = this.steps.findLastIndex(({ from }) => from === etag);
    if (first < 0) return undefined;
    const differences = this.steps.slice(first).map(({ difference }) => difference);
    return differences.every((each) => each !== undefined) ? combine(differences) : undefined;
  }

  private async append(next: Head, at: number): Promise<void> {
    const { latest } = this;
    if (latest && latest.etag !== next.etag) {
      const difference = await differenceBetween(latest.entries, next.entries);
      this.steps.push({ from: latest.etag, at, difference });
      this.keptEntries += sizeOf(difference);
      this.trim();
    }
    // Even with the same content, it is this edition whose chunks the next one will share.
    this.latest = next;
  }

  private trim(): void {
    if (this.steps.length > MAX_STEPS) this.keptEntries -= sizeOf(this.steps.shift()?.difference);
    for (const step of this.steps) {
      if (this.keptEntries <= MAX_ENTRIES) return;
      this.keptEntries -= sizeOf(step.difference);
      step.difference = undefined;
    }
  }
}

export function sizeOf(difference: Difference | undefined): number {
  return difference ? difference.added.size + difference.removed.size : 0;
}

/** Gives up as soon as the difference is too large to keep. */
async function differenceBetween(earlier: ChunkedList, later: ChunkedList): Promise<Difference | undefined> {
  const pieces: Difference[] = [];
  const pacer = new Pacer();
  let size = 0;
  for (const piece of later.changesSince(earlier)) {
    if ((size += sizeOf(piece)) > MAX_ENTRIES) return undefined;
    if (sizeOf(piece) > 0) pieces.push(piece);
    await pacer.breathe();
  }
  // Joining copies the entries, so that a small difference keeps no whole chunk in memory.
  return {
    added: PrefixList.concat(pieces.map(({ added }) => added)),
    removed: PrefixList.concat(pieces.map(({ removed }) => removed)),
  };
}
