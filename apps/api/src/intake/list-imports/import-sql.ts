import { KEY_BYTES } from '@irdb/addresses';
import type { Db } from '../../platform/database/database.js';
import { lockKey } from '../../platform/database/lock-key.js';
import { Prisma } from '../../platform/generated/prisma/client.js';

const CHUNK_BYTES = 20_000 * KEY_BYTES;
const KEY = Prisma.raw(String(KEY_BYTES));
const IMPORT_LOCK = Prisma.raw(lockKey(0x69726449));

export interface Batch {
  readonly table: Prisma.Sql;
  /** Concatenated, with no repeats. */
  readonly keys: Uint8Array;
  readonly reason: string;
  readonly now: Date;
  readonly expiresAt: Date | null;
}

/** How many entries `insertMissing` would write. */
export async function countMissing(db: Db, batch: Batch): Promise<number> {
  let total = 0;
  for (const missing of missingByChunk(batch)) {
    const [{ count }] = await db.$queryRaw<[{ count: number }]>`SELECT count(*)::int AS count ${missing}`;
    total += count;
  }
  return total;
}

/** Adds the entries that are not in force, in place of expired ones, and returns their keys. */
export async function insertMissing(db: Db, batch: Batch): Promise<Buffer> {
  const { table, reason, now, expiresAt } = batch;
  // Two imports that met the same rows in different orders would deadlock.
  await db.$executeRaw`SELECT pg_advisory_xact_lock(${IMPORT_LOCK})::text`;

  const written: Uint8Array[] = [];
  for (const missing of missingByChunk(batch)) {
    const [{ keys }] = await db.$queryRaw<[{ keys: Uint8Array | null }]>`
      WITH written AS (
        INSERT INTO ${table} AS existing (prefix, reason, created_at, expires_at)
        SELECT key, ${reason}, ${now}::timestamptz, ${expiresAt}::timestamptz ${missing}
        ON CONFLICT (prefix) DO UPDATE
          SET reason = excluded.reason, created_at = excluded.created_at, expires_at = excluded.expires_at
          WHERE existing.expires_at <= excluded.created_at
        RETURNING prefix)
      SELECT string_agg(prefix, ''::bytea) AS keys FROM written`;
    if (keys) written.push(keys);
  }
  return Buffer.concat(written);
}

/**
 * FROM and WHERE for each `key` that has no entry in force. Left to ON CONFLICT, the others would be locked
 * until the commit. OFFSET keeps the test a lookup by index: the planner can't know how the table has grown.
 */
function* missingByChunk({ table, keys, now }: Batch): Generator<Prisma.Sql> {
  for (let offset = 0; offset < keys.length; offset += CHUNK_BYTES) {
    const chunk = keys.subarray(offset, offset + CHUNK_BYTES);
    yield Prisma.sql`
      FROM generate_series(1, ${chunk.length}::int, ${KEY}) AS start,
           substring(${chunk}::bytea FROM start FOR ${KEY}) AS key
      WHERE NOT EXISTS (
        SELECT FROM ${table}
        WHERE prefix = key AND (expires_at IS NULL OR expires_at > ${now}::timestamptz) OFFSET 0)`;
  }
}
