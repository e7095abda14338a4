import type { Prefix } from '@irdb/addresses';
import { columnKey } from '../../platform/database/keys.js';
import type { ProtectedAddress } from '../../platform/generated/prisma/client.js';
import { DAY_MS } from '../../platform/time/clock.js';
import type { Transaction } from '../writer/transaction.js';

/** For how long an address stays protected after a host or an operator was last seen at it. */
export const PROTECTED_MS = 30 * DAY_MS;

/** How many such addresses one host or one operator has at most. A further one takes the place of the oldest. */
const MAX_SEEN = 4;

type Owner =
  { readonly kind: 'host'; readonly hostId: number } | { readonly kind: 'operator'; readonly userId: number };

/** A proxy's row has none. */
export function ownerOf({ hostId, userId }: ProtectedAddress): Owner | undefined {
  if (hostId !== null) return { kind: 'host', hostId };
  return userId === null ? undefined : { kind: 'operator', userId };
}

/** Protects an address at which its owner has just been seen, unless it has been removed. */
export async function noteSeen(tx: Transaction, owner: Owner, address: Prefix): Promise<void> {
  const { protectedAddress: table } = tx.db;
  const fields = { ...owner, prefix: columnKey(address) };
  const known = await table.findFirst({ where: fields });
  if (known && (known.removedAt || !known.expiresAt)) return;

  const expiresAt = new Date(tx.now + PROTECTED_MS);
  const { id } = known
    ? await table.update({ where: { id: known.id }, data: { expiresAt } })
    : await table.create({ data: { ...fields, createdAt: new Date(tx.now), expiresAt } });
  await makeRoom(tx, owner, id);
  tx.touch('protection');
}

/** Keeps an owner within its bound, by dropping other rows than `keptId`. Removed ones don't count, and stay. */
async function makeRoom(tx: Transaction, owner: Owner, keptId: number): Promise<void> {
  const { protectedAddress: table } = tx.db;
  const surplus = await table.findMany({
    where: { ...owner, id: { not: keptId }, removedAt: null, expiresAt: { not: null } },
    orderBy: [{ expiresAt: 'desc' }, { id: 'desc' }],
    skip: MAX_SEEN - 1,
    select: { id: true },
  });
  if (surplus.length > 0) await table.deleteMany({ where: { id: { in: surplus.map(({ id }) => id) } } });
}

/**
 * Ends the protection that a user's sign-ins gave. What was removed stays on record for as long as the user exists, in
 * case the user becomes an operator again.
 */
export async function forgetOperator(tx: Transaction, userId: number): Promise<void> {
  const { count } = await tx.db.protectedAddress.deleteMany({ where: { userId, removedAt: null } });
  if (count > 0) tx.touch('protection');
}
