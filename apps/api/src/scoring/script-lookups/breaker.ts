import type { Log } from '../../platform/logging/log.js';
import type { Clock } from '../../platform/time/clock.js';
import { isWaiting } from '../../platform/time/deadline.js';

const FAULTS_IN_A_ROW = 3;
const REST_MS = 15_000;
/** A source that fails now and then would otherwise be logged each time. */
const QUIET_MS = 600_000;

/** Spares callers the wait for a source that keeps failing, and logs an outage once. */
export class Breaker {
  private faults = 0;
  private restsUntil = 0;
  private quietUntil = 0;
  private isLogged = false;

  constructor(
    private readonly source: string,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  /** Whether to send a query. After a rest one goes ahead, and the others don't wait for it. */
  admit(): boolean {
    if (this.faults < FAULTS_IN_A_ROW) return true;
    if (isWaiting(this.restsUntil, REST_MS, this.clock.now())) return false;
    this.restsUntil = this.clock.now() + REST_MS;
    return true;
  }

  failed(cause: string): void {
    const now = this.clock.now();
    this.faults++;
    this.restsUntil = now + REST_MS;
    if (this.isLogged || (isWaiting(this.quietUntil, QUIET_MS, now) && this.faults < FAULTS_IN_A_ROW)) return;
    this.isLogged = true;
    this.quietUntil = now + QUIET_MS;
    this.log.warn({ source: this.source, cause }, 'a source fails, and counts as no match until it answers');
  }

  answered(): void {
    if (this.isLogged) this.log.info({ source: this.source }, 'a source answers again');
    this.isLogged = false;
    this.faults = 0;
  }
}
