import { fromKey } from '@irdb/addresses';
import { Injectable } from '@nestjs/common';
import { Database, type Db } from '../../platform/database/database.js';
import { columnKey } from '../../platform/database/keys.js';
import { conflict, found } from '../../platform/http/api-error.js';
import { requireFuture } from '../../platform/http/expiry.js';
import { normalization } from '../../platform/http/fields.js';
import { paginate, type Page } from '../../platform/http/pagination.js';
import type { Actor } from '../../platform/identity/actor.js';
import { Clock } from '../../platform/time/clock.js';
import type { Transaction } from '../../state/writer/transaction.js';
import { Writer } from '../../state/writer/writer.js';
import type { EntryKind, EntryRow } from './entry-kind.js';
import { entryFilter } from './entry-search.js';
import {
  presentEntry,
  type CreatedEntry,
  type Entry,
  type EntryPatch,
  type EntryQuery,
  type NewEntry,
} from './entry.schemas.js';

/** Manual blocks and the allowlist. An expired entry has no effect, but can be read, renewed and deleted. */
@Injectable()
export class EntryService {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly clock: Clock,
  ) {}

  async list({ table }: EntryKind, query: EntryQuery): Promise<Page<Entry>> {
    const { prisma } = this.database;
    const filter = entryFilter(query, this.clock.now());
    const [{ total }] = await prisma.$queryRaw<[{ total: number }]>`
      SELECT count(*)::int AS total FROM ${table} WHERE ${filter}`;
    return paginate(query, total, async ({ skip, take }) => {
      const rows = await prisma.$queryRaw<EntryRow[]>`
        SELECT id, prefix, reason, created_at AS "createdAt", expires_at AS "expiresAt"
        FROM ${table} WHERE ${filter} ORDER BY id DESC LIMIT ${take} OFFSET ${skip}`;
      return rows.map(presentEntry);
    });
  }

  async get(kind: EntryKind, id: number): Promise<Entry> {
    return presentEntry(await getRow(this.database.prisma, kind, id));
  }

  create(kind: EntryKind, actor: Actor, input: NewEntry): Promise<CreatedEntry> {
    const {
      cidr: { prefix, text },
      reason,
      expires_at: expiresAt = null,
    } = input;
    return this.writer.transact(actor, async (tx) => {
      requireFuture(expiresAt, tx.now);
      const data = { prefix: columnKey(prefix), reason, createdAt: new Date(tx.now), expiresAt };
      await makeRoom(tx, kind, data.prefix);
      const after = presentEntry(await kind.model(tx.db).create({ data }));
      kind.touch(tx, prefix);
      await tx.audit({ action: `${kind.entity}.created`, id: after.id, after });
      return { ...after, ...normalization({ prefix, text }) };
    });
  }

  update(
    kind: EntryKind,
    actor: Actor,
    id: number,
    { reason, expires_at: expiresAt }: EntryPatch,
  ): Promise<Entry> {
    return this.writer.transact(actor, async (tx) => {
      const row = await getRow(tx.db, kind, id);
      requireFuture(expiresAt, tx.now);
      const after = presentEntry(
        await kind.model(tx.db).update({ where: { id }, data: { reason, expiresAt } }),
      );
      kind.touch(tx, fromKey(row.prefix));
      await tx.audit({ action: `${kind.entity}.updated`, id, before: presentEntry(row), after });
      return after;
    });
  }

  remove(kind: EntryKind, actor: Actor, id: number): Promise<void> {
    return this.writer.transact(actor, async (tx) => deleteRow(tx, kind, await getRow(tx.db, kind, id)));
  }
}

async function getRow(db: Db, kind: EntryKind, id: number): Promise<EntryRow> {
  return found(await kind.model(db).findUnique({ where: { id } }));
}

async function deleteRow(tx: Transaction, kind: EntryKind, row: EntryRow): Promise<void> {
  await kind.model(tx.db).delete({ where: { id: row.id } });
  kind.touch(tx, fromKey(row.prefix));
  await tx.audit({ action: `${kind.entity}.deleted`, id: row.id, before: presentEntry(row) });
}

/** A prefix has one entry. One that has expired gives way; one in force is a conflict. */
async function makeRoom(tx: Transaction, kind: EntryKind, prefix: EntryRow['prefix']): Promise<void> {
  const existing = await kind.model(tx.db).findUnique({ where: { prefix } });
  if (!existing) return;
  if (existing.expiresAt === null || existing.expiresAt.getTime() > tx.now) {
    const { id, cidr } = presentEntry(existing);
    throw conflict('already_exists', `There is an entry for ${cidr} already.`, { field: 'cidr', id });
  }
  await deleteRow(tx, kind, existing);
}
