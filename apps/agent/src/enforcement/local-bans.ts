import { formatPrefix, isAddress, PrefixList, type Prefix } from '@irdb/addresses';
import type { Ban } from '../firewall/firewall.js';

export const BAN_MS = 3_600_000;
const MOST_BANS = 10_000;
const WIDEST_IPV6 = 64;

/**
 * This host's own attackers, for the time in which IRDB cannot judge them.
 *
 * Each detection is noted as a candidate, because an outage may show only after it. Candidates become bans while IRDB
 * is out of reach. Once it has their reports and its list has had time to arrive, all are released, so that its
 * policy and its unbans hold again.
 */
export class LocalBans {
  private readonly candidates = new Map<string, Ban>();
  private readonly imposed = new Map<string, Ban>();

  constructor(saved: readonly Ban[] = []) {
    for (const ban of saved) put(this.imposed, ban);
  }

  /** The reader names the client, and may have been taken over. So it can name no network, and no longer time. */
  propose(prefix: Prefix, attackedAt: number, now: number): void {
    if (!isAddress(prefix) && (prefix.family === 4 || prefix.length < WIDEST_IPV6)) return;
    put(this.candidates, { prefix, until: Math.min(attackedAt, now) + BAN_MS });
  }

  impose(): void {
    for (const ban of this.candidates.values()) put(this.imposed, ban);
    this.candidates.clear();
  }

  release(): void {
    this.candidates.clear();
    this.imposed.clear();
  }

  /** The bans that last at `now`, less all that is `allowed`. */
  inForce(allowed: PrefixList, now: number): Ban[] {
    for (const [key, { until }] of this.imposed) if (!(until > now)) this.imposed.delete(key);
    if (this.imposed.size === 0) return [];
    const bans = [...this.imposed.values()];
    const left = PrefixList.from(bans.map(({ prefix }) => prefix)).subtract(allowed);
    return [...left].map((prefix, at) => ({ prefix, until: bans[left.tagAt(at)]?.until ?? now }));
  }
}

/** When they are too many, the oldest goes. */
function put(bans: Map<string, Ban>, ban: Ban): void {
  const key = formatPrefix(ban.prefix);
  bans.delete(key);
  bans.set(key, ban);
  const [oldest] = bans.keys();
  if (bans.size > MOST_BANS && oldest !== undefined) bans.delete(oldest);
}
