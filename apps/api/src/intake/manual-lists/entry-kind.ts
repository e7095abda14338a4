import type { Prefix } from '@irdb/addresses';
import type { Db } from '../../platform/database/database.js';
import { Prisma, type AllowlistEntry, type Block } from '../../platform/generated/prisma/client.js';
import type { Transaction } from '../../state/writer/transaction.js';

export type EntryRow = Block | AllowlistEntry;

/** What is used of either Prisma model. TypeScript can't call the methods of their union. */
interface EntryModel {
  findUnique(args: { where: Pick<EntryRow, 'id'> | Pick<EntryRow, 'prefix'> }): Promise<EntryRow | null>;
  create(args: { data: Omit<EntryRow, 'id'> }): Promise<EntryRow>;
  update(args: { where: Pick<EntryRow, 'id'>; data: Partial<EntryRow> }): Promise<EntryRow>;
  delete(args: { where: Pick<EntryRow, 'id'> }): Promise<EntryRow>;
}

/** Blocks and allowlist entries are kept alike. This is all that tells them apart. */
export interface EntryKind {
  /** Its name in the audit log. */
  readonly entity: string;
  readonly table: Prisma.Sql;
  model(db: Db): EntryModel;
  touch(tx: Transaction, prefix: Prefix): void;
}

export const BLOCKS: EntryKind = {
  entity: 'block',
  table: Prisma.sql`blocks`,
  model: (db) => db.block,
  touch: (tx, prefix) => tx.touchSubject(prefix),
};

export const ALLOWLIST: EntryKind = {
  entity: 'allowlist_entry',
  table: Prisma.sql`allowlist`,
  model: (db) => db.allowlistEntry,
  touch: (tx) => tx.touch('allowlist'),
};
