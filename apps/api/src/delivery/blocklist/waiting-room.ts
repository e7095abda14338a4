import { setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable } from '@nestjs/common';
import { Places } from '../../access/rate-limit/places.js';
import type { Worker } from '../../platform/lifecycle/worker.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';

const BEAT_MS = 50;
const SHARE_OF_ONE_TOKEN = 0.1;

/**
 * Where pulls wait for a change. All of them look again on one shared beat, which costs a comparison
 * each. That one mechanism covers reports, expiry, revoked tokens and moved consumers alike, and turns
 * a burst of changes into one reply.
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

  /** Without a place, the pull gets 429. An early 304 would have a simple client ask again at once, without end. */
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
