import { Injectable } from '@nestjs/common';
import { Database, type Db } from '../../platform/database/database.js';
import type { Prisma, User as UserRow } from '../../platform/generated/prisma/client.js';
import { alreadyExists, found, validationFailed } from '../../platform/http/api-error.js';
import { paginate, type Page, type PageQuery } from '../../platform/http/pagination.js';
import type { Actor } from '../../platform/identity/actor.js';
import { forgetOperator } from '../../state/protected-addresses/noting.js';
import type { Transaction } from '../../state/writer/transaction.js';
import { Writer } from '../../state/writer/writer.js';
import { hashPassword } from '../authentication/password.js';
import { protectLastAdmin } from './last-admin.js';
import { presentUser, type NewUser, type User, type UserPatch } from './user.schemas.js';

@Injectable()
export class UserService {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
  ) {}

  list(query: PageQuery): Promise<Page<User>> {
    const { user } = this.database.prisma;
    return paginate(query, user.count(), async (window) =>
      (await user.findMany({ ...window, orderBy: { id: 'asc' } })).map(presentUser),
    );
  }

  async get(id: number, db: Db = this.database.prisma): Promise<User> {
    return presentUser(found(await db.user.findUnique({ where: { id } })));
  }

  async create(actor: Actor, { password, display_name: displayName, ...fields }: NewUser): Promise<User> {
    const passwordHash = await hashPassword(password);
    return this.writer.transact(actor, async (tx) => {
      if (await isUsernameTaken(tx.db, fields.username)) {
        throw alreadyExists('username', 'Another user has this username.');
      }
      return addUser(tx, { ...fields, displayName, passwordHash });
    });
  }

  async update(
    actor: Actor,
    id: number,
    { password, display_name: displayName, ...fields }: UserPatch,
  ): Promise<User> {
    const passwordHash = password === undefined ? undefined : await hashPassword(password);
    return this.writer.transact(actor, async (tx) => {
      const before = await this.get(id, tx.db);
      if (passwordHash && before.source !== 'local') {
        throw validationFailed({ password: 'can only be set for a local user' });
      }
      return changeUser(tx, before, { ...fields, displayName, passwordHash });
    });
  }

  remove(actor: Actor, id: number): Promise<void> {
    return this.writer.transact(actor, async (tx) => {
      const before = await this.get(id, tx.db);
      await protectLastAdmin(tx.db, before);
      await forgetOperator(tx, id);
      await tx.db.user.delete({ where: { id } });
      tx.touch('credentials');
      await tx.audit({ action: 'user.deleted', id, before });
    });
  }
}

export async function isUsernameTaken(db: Db, username: string): Promise<boolean> {
  return (await db.user.count({ where: { username } })) > 0;
}

/** Creates a user within a write, be it an admin's or a sign-in's. */
export async function addUser(tx: Transaction, columns: Prisma.UserCreateInput): Promise<User> {
  const after = presentUser(await tx.db.user.create({ data: { ...columns, createdAt: new Date(tx.now) } }));
  tx.touch('credentials');
  await tx.audit({ action: 'user.created', id: after.id, after });
  return after;
}

/** Changes a user within a write, unless that would take away the last admin. */
export async function changeUser(tx: Transaction, before: User, columns: Partial<UserRow>): Promise<User> {
  const { id } = before;
  if (columns.disabled || (columns.role ?? before.role) !== 'admin') await protectLastAdmin(tx.db, before);
  const sessionEpoch = before.session_epoch + (columns.passwordHash || columns.disabled ? 1 : 0);
  const after = presentUser(await tx.db.user.update({ where: { id }, data: { ...columns, sessionEpoch } }));
  if (after.disabled || after.role === 'viewer') await forgetOperator(tx, id);
  tx.touch('credentials');
  await tx.audit({
    action: 'user.updated',
    id,
    before,
    after: columns.passwordHash ? { ...after, password_changed: true } : after,
  });
  return after;
}
