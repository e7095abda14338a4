import { fromKey } from '@irdb/addresses';
import type { Db } from '../../platform/database/database.js';
import { ExpiringList } from './expiring-list.js';

/** The allowlist's entries: addresses that no list may hold. */
export async function loadAllowlist(db: Db): Promise<ExpiringList> {
  const rows = await db.allowlistEntry.findMany({ select: { prefix: true, expiresAt: true } });
  return new ExpiringList(
    rows.map((row) => ({ prefix: fromKey(row.prefix), until: row.expiresAt?.getTime() ?? Infinity })),
  );
}
