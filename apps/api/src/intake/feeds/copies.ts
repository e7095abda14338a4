import { randomUUID } from 'node:crypto';
import { KEY_BYTES } from '@irdb/addresses';
import type { Db } from '../../platform/database/database.js';

/** Small enough that encoding one, or reading it back, holds up no request. */
const CHUNK_BYTES = 20_000 * KEY_BYTES;

/** Stores keys as a copy that no feed points at yet, and returns its id. */
export async function insertCopy(db: Db, keys: Uint8Array): Promise<string> {
  const copyId = randomUUID();
  for (let position = 0; position * CHUNK_BYTES < keys.length; position++) {
    const chunk = keys.subarray(position * CHUNK_BYTES, (position + 1) * CHUNK_BYTES);
    await db.$executeRaw`INSERT INTO feed_chunks (copy_id, position, keys) VALUES (${copyId}::uuid, ${position}, ${chunk})`;
  }
  return copyId;
}

export async function deleteCopy(db: Db, copyId: string | null): Promise<void> {
  if (copyId !== null) await db.feedChunk.deleteMany({ where: { copyId } });
}
