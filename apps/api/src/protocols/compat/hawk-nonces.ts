import { Injectable } from '@nestjs/common';
import { SharedState } from '../../platform/redis/shared-state.js';
import { Clock } from '../../platform/time/clock.js';

/** How far a request's timestamp may be from this clock. */
export const HAWK_SKEW_SECONDS = 60;

/** A timestamp is taken for twice the skew. The rest allows for replicas whose clocks differ. */
const SHARED_SECONDS = 3 * HAWK_SKEW_SECONDS;

/** Remembers each Hawk request for as long as its timestamp would be taken: here, and in Redis if that answers. */
@Injectable()
export class HawkNonces {
  private readonly bySecond = new Map<number, Set<string>>();

  constructor(
    private readonly clock: Clock,
    private readonly shared: SharedState,
  ) {}

  /** The MAC stands for the nonce: it covers it, and is long enough never to repeat by chance. */
  async isFirstUse(mac: string, second: number): Promise<boolean> {
    if (!this.isFirstUseHere(mac, second)) return false;
    return (
      (await this.shared.ask((redis) => redis.set(`hawk:${mac}`, '', 'EX', SHARED_SECONDS, 'NX'))) !== null
    );
  }

  private isFirstUseHere(mac: string, second: number): boolean {
    let seen = this.bySecond.get(second);
    if (!seen) {
      const oldest = this.clock.now() / 1000 - HAWK_SKEW_SECONDS - 1;
      for (const each of this.bySecond.keys()) if (each < oldest) this.bySecond.delete(each);
      this.bySecond.set(second, (seen = new Set()));
    }
    return seen.size < seen.add(mac).size;
  }
}
