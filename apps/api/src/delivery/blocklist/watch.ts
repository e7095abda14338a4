import type { RenderedList } from './list-cache.js';

/** After a look, a watch rests this many times as long as the look took, so rendering gets a quarter of the time. */
const REST_PER_MS_OF_WORK = 3;
/** It also rests for each pull that it answered, because that client asks again at once. */
const REST_MS_PER_REPLY = 0.4;
const MAX_REST_MS = 500;

export interface Waiter {
  /** Whether the client has the list with this ETag, and so waits on. */
  readonly holds: (etag: string) => boolean;
  /** Whether to stop waiting without a list. It may throw, and must cost next to nothing: every beat asks. */
  readonly isInterrupted: () => boolean;
}

interface Seat extends Waiter {
  resolve(list: RenderedList | undefined): void;
  reject(error: unknown): void;
  /** The last list that the waiter was found to hold. */
  held?: RenderedList;
}

/**
 * Looks at one form of one list for all the pulls that wait for it.
 *
 * A look renders the list if it has changed at all. So that a stream of reports can't keep the server rendering and
 * replying, the watch then rests in proportion to the work that it caused. Rests are in real time, as the work is.
 */
export class Watch {
  private readonly seats = new Set<Seat>();
  private isLooking = false;
  private restsUntil = 0;

  constructor(private readonly current: () => Promise<RenderedList>) {}

  /** Whether it can be dropped. During a rest it can't, since the clients that it answered are about to come back. */
  get isIdle(): boolean {
    return this.seats.size === 0 && !this.isLooking && performance.now() >= this.restsUntil;
  }

  /** The first list that the waiter doesn't hold, from a look that begins after this call. Undefined if interrupted. */
  next(waiter: Waiter): Promise<RenderedList | undefined> {
    return new Promise((resolve, reject) => this.seats.add({ ...waiter, resolve, reject }));
  }

  /** `isUrgent` ends a rest. */
  beat(isUrgent: boolean): void {
    for (const seat of this.seats) {
      try {
        if (seat.isInterrupted() && this.seats.delete(seat)) seat.resolve(undefined);
      } catch (error) {
        this.seats.delete(seat);
        seat.reject(error);
      }
    }
    if (isUrgent) this.restsUntil = 0;
    if (this.seats.size > 0 && !this.isLooking && performance.now() >= this.restsUntil) void this.look();
  }

  private async look(): Promise<void> {
    const [seats, began] = [[...this.seats], performance.now()];
    let replies = 0;
    this.isLooking = true;
    this.restsUntil = began;
    try {
      const list = await this.current();
      for (const seat of seats) {
        if (seat.held === list || seat.holds(list.rendition.etag)) seat.held = list;
        else if (this.seats.delete(seat)) {
          seat.resolve(list);
          replies++;
        }
      }
    } catch (error) {
      for (const seat of seats) if (this.seats.delete(seat)) seat.reject(error);
    }
    this.isLooking = false;
    const now = performance.now();
    const rest = (now - began) * REST_PER_MS_OF_WORK + replies * REST_MS_PER_REPLY;
    // An urgent beat that came during the look is about a change that the look may have missed.
    if (this.restsUntil > 0) this.restsUntil = now + Math.min(rest, MAX_REST_MS);
  }
}
