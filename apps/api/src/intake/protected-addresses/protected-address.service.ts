import { contains, formatPrefix, fromKey, parsePrefix, type Prefix } from '@irdb/addresses';
import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import type { Prisma } from '../../platform/generated/prisma/client.js';
import { found } from '../../platform/http/api-error.js';
import { paginate, type Page } from '../../platform/http/pagination.js';
import type { Actor } from '../../platform/identity/actor.js';
import { Clock } from '../../platform/time/clock.js';
import { noteSeen, ownerOf } from '../../state/protected-addresses/noting.js';
import { ProtectedProxies } from '../../state/protected-addresses/protected-proxies.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import type { Transaction } from '../../state/writer/transaction.js';
import { Writer } from '../../state/writer/writer.js';
import { inForceAt } from '../manual-lists/entry-search.js';
import {
  presentProtectedAddress,
  WITH_OWNER,
  type ProtectedAddress,
  type ProtectedAddressQuery,
  type ProtectedAddressStanding,
  type ProtectedRow,
  type Protection,
} from './protected-address.schemas.js';

/** What operators see and change of the protected addresses. `ProtectedAddresses` and `ProtectedProxies` note them. */
@Injectable()
export class ProtectedAddressService {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly index: MemoryIndex,
    private readonly proxies: ProtectedProxies,
    private readonly clock: Clock,
  ) {}

  /** Only the index knows which are listed, and those come first. So all are read, which their bounds allow. */
  async list(query: ProtectedAddressQuery): Promise<Page<ProtectedAddressStanding>> {
    const now = this.clock.now();
    const rows = await this.database.prisma.protectedAddress.findMany({
      where: query.include_removed ? shownAt(now) : protectingAt(now),
      orderBy: { id: 'desc' },
      ...WITH_OWNER,
    });
    const isListed = await this.listedReader();
    const items = rows
      .filter(matcherOf(query.q))
      .map((row) => ({ ...presentProtectedAddress(row), listed: isListed(fromKey(row.prefix)) }))
      .sort((a, b) => Number(b.listed) - Number(a.listed));
    return paginate(query, items.length, ({ skip, take }) => items.slice(skip, skip + take));
  }

  remove(actor: Actor, id: number): Promise<void> {
    return this.writer.transact(actor, async (tx) => {
      const before = presentProtectedAddress(await read(tx, id));
      if (before.removed_at) return;
      await tx.db.protectedAddress.update({ where: { id }, data: { removedAt: new Date(tx.now) } });
      tx.touch('protection');
      await tx.audit({ action: 'protected_address.removed', id, before });
    });
  }

  /** An address that is protected for a time gets the whole of that time again. */
  restore(actor: Actor, id: number): Promise<ProtectedAddress> {
    return this.writer.transact(actor, async (tx) => {
      const row = await read(tx, id);
      const before = presentProtectedAddress(row);
      if (!before.removed_at) return before;
      await tx.db.protectedAddress.update({ where: { id }, data: { removedAt: null } });
      const owner = ownerOf(row);
      if (owner) await noteSeen(tx, owner, fromKey(row.prefix));
      tx.touch('protection');
      const after = presentProtectedAddress(await read(tx, id));
      await tx.audit({ action: 'protected_address.restored', id, before, after });
      return after;
    });
  }

  async protection(): Promise<Protection> {
    const { prisma } = this.database;
    const [decision, rows] = await Promise.all([
      prisma.protection.findFirst(),
      prisma.protectedAddress.groupBy({ by: 'prefix', where: protectingAt(this.clock.now()) }),
    ]);
    const isListed = await this.listedReader();
    return {
      enabled: decision?.enabled ?? false,
      decided: decision !== null,
      addresses: rows.length,
      listed: rows.filter(({ prefix }) => isListed(fromKey(prefix))).length,
      skipped_proxies: this.proxies.skipped.map(formatPrefix),
    };
  }

  async setProtection(actor: Actor, enabled: boolean): Promise<Protection> {
    await this.writer.transact(actor, async (tx) => {
      const before = await tx.db.protection.findFirst({ select: { enabled: true } });
      if (before?.enabled === enabled) return;
      await tx.db.protection.upsert({ where: { id: 1 }, create: { id: 1, enabled }, update: { enabled } });
      tx.touch('protection');
      await tx.audit({
        action: 'protection.updated',
        id: 'protection',
        before: before ?? { enabled: false },
        after: { enabled },
      });
    });
    return this.protection();
  }

  private async listedReader(): Promise<(prefix: Prefix) => boolean> {
    const { index, clock } = this;
    await index.prepareLists(() => clock.now());
    const lists = Array.from(index.definitions.policies.keys(), (id) => index.list(id).edition(clock.now()));
    return (prefix) => lists.some(({ chunks }) => chunks.overlaps(prefix));
  }
}

/** The rows that protect, as long as protection is on. */
function protectingAt(now: number): Prisma.ProtectedAddressWhereInput {
  return { removedAt: null, ...inForceAt(now) };
}

/** Those, and the removed ones that could be restored: the removed addresses of present hosts, operators and proxies. */
function shownAt(now: number): Prisma.ProtectedAddressWhereInput {
  const isRemoved = { removedAt: { not: null } };
  return {
    OR: [
      protectingAt(now),
      { ...isRemoved, kind: 'host' },
      { ...isRemoved, user: { disabled: false, role: { not: 'viewer' } } },
      { ...isRemoved, kind: 'proxy', ...inForceAt(now) },
    ],
  };
}

async function read(tx: Transaction, id: number): Promise<ProtectedRow> {
  return found(await tx.db.protectedAddress.findFirst({ where: { id, ...shownAt(tx.now) }, ...WITH_OWNER }));
}

function matcherOf(q = ''): (row: ProtectedRow) => boolean {
  const sought = parsePrefix(q);
  if (!sought) return (row) => presentProtectedAddress(row).reason.toLowerCase().includes(q.toLowerCase());
  return (row) => contains(sought, fromKey(row.prefix)) || contains(fromKey(row.prefix), sought);
}
