import { formatAddress, type Prefix } from '@irdb/addresses';
import type { Log } from '../../platform/logging/log.js';
import type { Clock } from '../../platform/time/clock.js';
import { isWaiting } from '../../platform/time/deadline.js';
import { Breaker } from './breaker.js';
import type { DnsblClient } from './dnsbl-client.js';
import type { Answer, Source } from './source.js';

const MAX_CACHED = 50_000;
const UNSURE_SECONDS = 5;
const UNLISTED_SECONDS = 300;
const [MIN_SECONDS, MAX_SECONDS] = [60, 3600];

const LISTED: Answer = { value: true, isSure: true };
const UNLISTED: Answer = { value: false, isSure: true };
const UNSURE: Answer = { value: false, isSure: false };

/** A DNSBL behind a cache and a breaker. */
export class DnsblSource implements Source {
  readonly type = 'dnsbl';
  private readonly breaker: Breaker;
  /** The oldest comes first. */
  private readonly cache = new Map<string, { answer: Answer; expiresAt: number }>();
  private readonly pending = new Map<string, Promise<Answer>>();

  constructor(
    readonly name: string,
    private readonly client: Pick<DnsblClient, 'read' | 'close'>,
    private readonly clock: Clock,
    log: Log,
    private readonly maxCached = MAX_CACHED,
  ) {
    this.breaker = new Breaker(name, clock, log);
  }

  async ask(address: Prefix): Promise<Answer> {
    const key = formatAddress(address);
    const cached = this.cache.get(key);
    if (cached && isWaiting(cached.expiresAt, MAX_SECONDS * 1000, this.clock.now())) return cached.answer;
    let query = this.pending.get(key);
    if (!query) {
      if (!this.breaker.admit()) return UNSURE;
      query = this.query(key, address).finally(() => this.pending.delete(key));
      this.pending.set(key, query);
    }
    return query;
  }

  close(): void {
    this.client.close();
  }

  private async query(key: string, address: Prefix): Promise<Answer> {
    const reading = await this.client.read(address);
    if ('fault' in reading) {
      this.breaker.failed(reading.fault);
      return this.remember(key, UNSURE, UNSURE_SECONDS);
    }
    this.breaker.answered();
    const seconds = Math.min(Math.max(reading.ttlSeconds ?? UNLISTED_SECONDS, MIN_SECONDS), MAX_SECONDS);
    return this.remember(key, reading.isListed ? LISTED : UNLISTED, seconds);
  }

  private remember(key: string, answer: Answer, seconds: number): Answer {
    this.cache.delete(key);
    if (this.cache.size >= this.maxCached) {
      // A tenth at once: finding the first key of a Map means walking over the holes of those deleted before.
      for (const oldest of this.cache.keys()) {
        if (this.cache.size < this.maxCached * 0.9) break;
        this.cache.delete(oldest);
      }
    }
    this.cache.set(key, { answer, expiresAt: this.clock.now() + seconds * 1000 });
    return answer;
  }
}
