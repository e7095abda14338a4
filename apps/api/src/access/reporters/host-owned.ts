import type { Db } from '../../platform/database/database.js';
import { conflict } from '../../platform/http/api-error.js';

export const HOST_OWNED = { 409: '`belongs_to_host`: it can only go with its host.' };

/** A host would be half gone without its reporter or its consumer. */
export async function refuseIfHostOwned(
  db: Db,
  where: { reporterId: number } | { consumerId: number },
): Promise<void> {
  const host = await db.host.findUnique({ where, select: { id: true, name: true } });
  if (host)
    throw conflict('belongs_to_host', `It belongs to the host ${host.name}. Remove the host first.`, {
      host,
    });
}
