import { setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable } from '@nestjs/common';
import { Places } from '../../access/rate-limit/places.js';
import type { Worker } from '../../platform/lifecycle/worker.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';

const BEAT_MS = 50;
const SHARE_OF_ONE_TOKEN = 0.1;

/**
 * Where pulls with `Prefer: wait` wait for their list to change. Nothing notifies them. Instead they all wake on one
 * shared timer, the beat, and each asks for its list again, which is cheap while nothing has changed. This one
 * mechanism notices reports, expiries, revoked tokens and consumers that were moved to another policy, and it turns a
 * burst of changes into one reply.
 */
@Injectable()
export class WaitingRoom implements Worker {
  private beat: Promise<void> | undefined;
  private open = true;
  private readonly places: Places;

  constructor(@Inject(SETTINGS) { MAX_WAITING_PULLS: total }: Settings) {
    this.places = new Places({
      what: 'waiting pulls',
      total,
      share: { holder: 'token', places: Math.ceil(total * SHARE_OF_ONE_TOKEN) },
      retryAfterSeconds: 5,
    });
  }

  /** False once the server is shutting down, when waiting pulls should be answered. */
  get isOpen(): boolean {
    return this.open;
  }

  /**
   * Runs `wait` if there is a place for the pull, and otherwise refuses the pull with 429. An early 304 would not do,
   * because a simple client would ask again at once, in an endless loop.
   */
  admit<T>(tokenId: number, wait: () => Promise<T>): Promise<T> {
    return this.places.during(tokenId, wait);
  }

  nextBeat(): Promise<void> {
    return (this.beat ??= sleep(BEAT_MS).then(() => (this.beat = undefined)));
  }

  drain(): void {
    this.open = false;
  }
}
