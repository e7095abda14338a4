import { randomUUID } from 'node:crypto';
import { PrefixList } from '@irdb/addresses';
import { isMode, type Orders } from '../enforcement/saved-terms.js';
import type { Problems } from '../host/problems.js';
import { Refusal, type Server } from '../host/server.js';
import { entryOf } from '../list/held-list.js';
import type { HostStatus } from './host-status.js';

const SECONDS = { usual: 10, least: 2, most: 300 };

/**
 * Tells IRDB how this host is, and takes its orders in return: the mode and the allowlist. Nothing else in a reply is
 * looked at, so the server has no way to send a command, and a newer one can add what it likes.
 */
export class Heartbeats {
  private readonly run = randomUUID();
  private intervalMs = SECONDS.usual * 1000;
  private dueAt = 0;
  private lastNews = '';

  constructor(
    private readonly server: Server,
    private readonly problems: Problems,
    public orders: Orders | undefined,
  ) {}

  /** Sends one if it is time, or if the console would show something else than before. Never rejects. */
  async beat(status: HostStatus): Promise<void> {
    const { firewall, logs, server } = status;
    const news = JSON.stringify([server.reachable, firewall.mode, firewall.in_sync, logs.length > 0]);
    if (news === this.lastNews && performance.now() < this.dueAt) return;
    this.lastNews = news;
    try {
      await this.exchange(status);
      this.problems.clear('heartbeat');
    } catch (error) {
      if (!this.server.stop.aborted) this.problems.raise('heartbeat', this.server.describe(error));
    }
    // Nothing is enforced before the first orders, so those are asked for more often.
    this.dueAt = performance.now() + (this.orders ? this.intervalMs : SECONDS.least * 1000);
  }

  private async exchange({ version, firewall, logs, detections, unsent_reports }: HostStatus): Promise<void> {
    const { name, mode, etag, entries, local_bans, dropped, observed } = firewall;
    const body = {
      ...{ version, run: this.run, firewall: name, mode, etag, entries, local_bans },
      ...{ dropped, observed, detections, unsent_reports, logs },
      // If this arrives, the failure of the last heartbeat is over.
      problems: this.problems.allBut('heartbeat'),
    };
    const reply = await this.server.objectOf(await this.server.call('hosts/heartbeat', { body }));

    const seconds = typeof reply.heartbeat_seconds === 'number' ? reply.heartbeat_seconds : SECONDS.usual;
    this.intervalMs = Math.min(Math.max(seconds, SECONDS.least), SECONDS.most) * 1000;
    if (!isMode(reply.mode))
      throw new Refusal('IRDB asks for a mode that this agent does not know. Upgrade it.');
    this.orders = { mode: reply.mode, allowlist: this.orders?.allowlist };
    if (typeof reply.allowlist_etag === 'string' && reply.allowlist_etag !== this.orders.allowlist?.etag)
      this.orders = { ...this.orders, allowlist: await this.pullAllowlist() };
  }

  private async pullAllowlist(): Promise<Orders['allowlist']> {
    const { etag, entries } = await this.server.objectOf(await this.server.call('hosts/allowlist'));
    if (typeof etag !== 'string' || !Array.isArray(entries))
      throw new Refusal(`${this.server.url} sent no allowlist.`);
    return { etag, entries: PrefixList.from(entries.map(entryOf)) };
  }
}
