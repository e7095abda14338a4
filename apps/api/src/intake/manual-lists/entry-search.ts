import { keyRange, parsePrefix, truncate, type Prefix } from '@irdb/addresses';
import { columnKey } from '../../platform/database/keys.js';
import { containsText } from '../../platform/database/text-search.js';
import { Prisma } from '../../platform/generated/prisma/client.js';
import type { EntryQuery } from './entry.schemas.js';

const ALL_IPV4: Prefix = { family: 4, length: 0, words: [0, 0, 0, 0] };

/** The keys of all prefixes that contain `prefix`, from /0 to itself: at most 129 probes of an index. */
export function keysAround(prefix: Prefix): Uint8Array<ArrayBuffer>[] {
  return Array.from({ length: prefix.length + 1 }, (_, length) => columnKey(truncate(prefix, length)));
}

/** For Prisma, on either table of entries: those that have not expired. */
export function inForceAt(now: number): { OR: [{ expiresAt: null }, { expiresAt: { gt: Date } }] } {
  return { OR: [{ expiresAt: null }, { expiresAt: { gt: new Date(now) } }] };
}

/** The condition on either table of entries. It is SQL because Prisma has no ranges over bytes. */
export function entryFilter({ q, include_expired }: EntryQuery, now: number): Prisma.Sql {
  const conditions = [Prisma.sql`TRUE`];
  if (!include_expired) conditions.push(Prisma.sql`(expires_at IS NULL OR expires_at > ${new Date(now)})`);
  if (q) {
    const prefix = parsePrefix(q);
    conditions.push(prefix ? overlaps(prefix) : containsText(Prisma.sql`reason`, q));
  }
  return Prisma.join(conditions, ' AND ');
}

function overlaps(prefix: Prefix): Prisma.Sql {
  // The key range of a wide IPv6 prefix such as ::/0 also spans IPv4, which is stored mapped.
  const within =
    prefix.family === 4 ? inside(prefix) : Prisma.sql`${inside(prefix)} AND NOT ${inside(ALL_IPV4)}`;
  return Prisma.sql`(prefix IN (${Prisma.join(keysAround(prefix))}) OR ${within})`;
}

function inside(prefix: Prefix): Prisma.Sql {
  const [first, last] = keyRange(prefix);
  return Prisma.sql`(prefix BETWEEN ${first} AND ${last})`;
}
