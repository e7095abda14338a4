import type { Db } from '../../platform/database/database.js';
import { conflict } from '../../platform/http/api-error.js';
import type { User } from './user.schemas.js';

/**
 * Whether the console would be left with no admin without this user. Ask under the write lock: it is what
 * keeps two admins from removing each other at the same moment.
 */
export async function isLastAdmin(db: Db, user: User): Promise<boolean> {
  if (user.role !== 'admin' || user.disabled) return false;
  return (await db.user.count({ where: { role: 'admin', disabled: false, id: { not: user.id } } })) === 0;
}

/** Comes before whatever would delete, disable or demote the user. */
export async function protectLastAdmin(db: Db, user: User): Promise<void> {
  if (await isLastAdmin(db, user)) {
    throw conflict('last_admin', 'This is the last enabled admin. Make another user an admin first.');
  }
}
