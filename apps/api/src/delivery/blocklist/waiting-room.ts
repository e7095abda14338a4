import { Inject, Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Authenticator } from '../../access/authentication/authenticator.js';
import { Places } from '../../access/rate-limit/places.js';
import type { Worker } from '../../platform/lifecycle/worker.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { Clock } from '../../platform/time/clock.js';
import { isWaiting } from '../../platform/time/deadline.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import type { ListQuery } from './blocklist.schemas.js';
import { formOf, ListCache, type RenderedList } from './list-cache.js';
import { preferredWait } from './pull-headers.js';
import { Watch, type Waiter } from './watch.js';

const BEAT_MS = 50;
const SHARE_OF_ONE_TOKEN = 0.1;

export interface Pull {
  readonly query: ListQuery;
  /** Whether the client has the list with this ETag. */
  readonly holds: (etag: string) => boolean;
  /**
   * If it asks to wait, it is answered at a beat even when its list has changed already. A client that always asks
   * again at once then stays within its rate limit, and shares each rendering with all the others.
   */
  readonly isPaced?: boolean;
}

/** A list, and the policy that the consumer had when it got it. */
export interface Pulled {
  readonly policyId: number;
  readonly list: RenderedList;
}

/**
 * Where pulls with `Prefer: wait` wait for their list to change. Nothing notifies them. Instead, on one shared timer,
 * the beat, a `Watch` asks for each list once, for all who wait for it. This one mechanism notices reports, expiries,
 * revoked tokens and consumers that were moved to another policy, and it turns a burst of changes into one reply.
 */
@Injectable()
export class WaitingRoom implements Worker {
  private readonly watches = new Map<string, Watch>();
  private readonly places: Places;
  private timer: NodeJS.Timeout | undefined;
  /** False once the server is shutting down, when waiting pulls are answered. */
  private isOpen = true;
  /** The index's count of changes other than reports, at the last beat. */
  private others = 0;

  constructor(
    private readonly lists: ListCache,
    private readonly index: MemoryIndex,
    private readonly authenticator: Authenticator,
    private readonly clock: Clock,
    @Inject(SETTINGS) { MAX_WAITING_PULLS: total }: Settings,
  ) {
    this.places = new Places({
      what: 'waiting pulls',
      total,
      share: { holder: 'token', places: Math.ceil(total * SHARE_OF_ONE_TOKEN) },
      retryAfterSeconds: 5,
    });
  }

  /**
   * The list to answer a pull with. If the client holds it and asks to wait, that is the first one that it doesn't hold,
   * or the same one when its time is up. If there is no place to wait in, the pull is refused with 429. An early 304
   * would not do, because a simple client would ask again at once, in an endless loop.
   */
  async pull(reply: FastifyReply, pull: Pull): Promise<Pulled> {
    const { query, holds, isPaced } = pull;
    const { request } = reply;
    const seconds = preferredWait(request.headers.prefer);
    const deadline = this.clock.now() + seconds * 1000;
    const { tokenId, policyId } = this.authenticator.consumer(request);
    const paced =
      isPaced && seconds > 0
        ? await this.next(request, pull, { holds: () => false, isInterrupted: () => false })
        : undefined;
    const first = paced ?? { policyId, list: await this.lists.get(policyId, query) };
    if (seconds === 0 || !holds(first.list.rendition.etag)) return first;

    const { socket } = request;
    const isInterrupted = (): boolean =>
      !this.isOpen || socket.destroyed || !isWaiting(deadline, seconds * 1000, this.clock.now());
    return this.places.during(tokenId, async () => {
      void reply.header('preference-applied', `wait=${seconds}`);
      return (await this.next(request, pull, { holds, isInterrupted })) ?? first;
    });
  }

  drain(): void {
    this.isOpen = false;
  }

  /**
   * Waits at the watch of the consumer's policy. The token is checked again whenever any credential changes, and before
   * the pull is answered: it may have been revoked or have expired, or its consumer may have another policy.
   */
  private async next(request: FastifyRequest, pull: Pull, waiter: Waiter): Promise<Pulled | undefined> {
    for (;;) {
      const { policyId } = this.authenticator.consumer(request);
      let { credentials } = this.index;
      const isMoved = (): boolean => {
        credentials = this.index.credentials;
        return this.authenticator.consumer(request).policyId !== policyId;
      };
      const list = await this.watchOf(policyId, pull).next({
        holds: waiter.holds,
        isInterrupted: () => waiter.isInterrupted() || (this.index.credentials !== credentials && isMoved()),
      });
      if (!isMoved() && list) return { policyId, list };
      if (waiter.isInterrupted()) return undefined;
    }
  }

  private watchOf(policyId: number, { query, isPaced }: Pull): Watch {
    // Each new edition costs a whole list for every other pull that waits, so those take a young copy.
    const lag = isPaced ? 'never' : 'briefly';
    const key = `${policyId} ${formOf(query)} ${lag}`;
    let watch = this.watches.get(key);
    if (!watch) this.watches.set(key, (watch = new Watch(() => this.lists.get(policyId, query, lag))));
    this.timer ??= setInterval(() => this.beat(), BEAT_MS);
    return watch;
  }

  private beat(): void {
    const { others } = this.index.changes;
    // A ban, a block or an allowlist entry doesn't wait for a rest to end.
    const isUrgent = others !== this.others;
    this.others = others;
    for (const [key, watch] of this.watches) {
      if (watch.isIdle) this.watches.delete(key);
      else watch.beat(isUrgent);
    }
    if (this.watches.size > 0) return;
    clearInterval(this.timer);
    this.timer = undefined;
  }
}
