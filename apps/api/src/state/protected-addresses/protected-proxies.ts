import { formatPrefix, SPECIAL_USE, type Family, type Prefix } from '@irdb/addresses';
import { Inject, Injectable } from '@nestjs/common';
import { columnKey, hexKey } from '../../platform/database/keys.js';
import { SYSTEM } from '../../platform/identity/actor.js';
import { Log } from '../../platform/logging/log.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { MemoryIndex } from '../read-model/memory-index.js';
import type { Transaction } from '../writer/transaction.js';
import { Writer } from '../writer/writer.js';

/** Wide enough for the ranges of a large CDN. Protecting much more than that would take attackers off every list. */
const WIDEST_PROXY: Readonly<Record<Family, number>> = { 4: 12, 6: 28 };
const MAX_PROXIES = 256;
const GRACE_MS = 60_000;

/**
 * Keeps the entries of `TRUSTED_PROXIES` among the protected addresses.
 *
 * Replicas can have different settings, and all must give the same lists. So what is protected is the proxies of all
 * running replicas. One that starts doesn't delete the proxies that it doesn't know, but lets them expire in a minute.
 * A replica that still trusts one sees that in its index, and takes the expiry away again.
 */
@Injectable()
export class ProtectedProxies {
  /** The entries of this process's setting that are too wide or too many to be protected. */
  readonly skipped: readonly Prefix[];
  private readonly own: readonly Prefix[];

  constructor(
    private readonly index: MemoryIndex,
    private readonly writer: Writer,
    private readonly log: Log,
    @Inject(SETTINGS) settings: Settings,
  ) {
    const all = [...settings.TRUSTED_PROXIES];
    const own = all
      .filter((proxy) => proxy.length >= WIDEST_PROXY[proxy.family] || SPECIAL_USE.covers(proxy))
      .slice(0, MAX_PROXIES);
    this.own = own;
    this.skipped = all.filter((proxy) => !own.includes(proxy));
  }

  /** Called at the start. */
  async followSetting(): Promise<void> {
    if (this.skipped.length > 0) {
      this.log.warn(
        { proxies: this.skipped.map(formatPrefix) },
        `these TRUSTED_PROXIES are not protected from reports: at most ${MAX_PROXIES} are, and no public network ` +
          `wider than /${WIDEST_PROXY[4]} (IPv4) or /${WIDEST_PROXY[6]} (IPv6). Name the proxies more exactly`,
      );
    }
    await this.writer.transact(SYSTEM, async (tx) => {
      await this.claim(tx);
      await this.retireOthers(tx);
    });
  }

  /** Called again and again. It writes only if another replica has retired a proxy of this one. */
  async reclaim(): Promise<void> {
    if (this.own.length === 0 || !this.index.isLoaded) return;
    const { ofProxies } = this.index.protection;
    const lasting = new Set(
      ofProxies.flatMap(({ prefix, until }) => (until === Infinity ? hexKey(prefix) : [])),
    );
    if (this.own.every((proxy) => lasting.has(hexKey(proxy)))) return;
    await this.writer.transact(SYSTEM, (tx) => this.claim(tx));
  }

  private async claim(tx: Transaction): Promise<void> {
    const { protectedAddress: table } = tx.db;
    const where = { kind: 'proxy' as const, prefix: { in: this.own.map(columnKey) } };
    const rows = await table.findMany({ where });
    const stored = new Set(rows.map(({ prefix }) => Buffer.from(prefix).toString('hex')));
    const missing = this.own.filter((proxy) => !stored.has(hexKey(proxy)));
    if (missing.length === 0 && rows.every(({ expiresAt }) => expiresAt === null)) return;

    await table.updateMany({ where, data: { expiresAt: null } });
    await table.createMany({
      data: missing.map((proxy) => ({
        kind: 'proxy',
        prefix: columnKey(proxy),
        createdAt: new Date(tx.now),
      })),
    });
    tx.touch('protection');
  }

  private async retireOthers(tx: Transaction): Promise<void> {
    const { protectedAddress: table } = tx.db;
    const ended = await table.deleteMany({ where: { kind: 'proxy', expiresAt: { lte: new Date(tx.now) } } });
    const retired = await table.updateMany({
      where: { kind: 'proxy', expiresAt: null, prefix: { notIn: this.own.map(columnKey) } },
      data: { expiresAt: new Date(tx.now + GRACE_MS) },
    });
    if (ended.count + retired.count > 0) tx.touch('protection');
  }
}
