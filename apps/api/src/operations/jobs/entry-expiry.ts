import { Injectable } from '@nestjs/common';
import { ALLOWLIST, BLOCKS, type EntryKind, type EntryRow } from '../../intake/manual-lists/entry-kind.js';
import { presentEntry } from '../../intake/manual-lists/entry.schemas.js';
import { Database } from '../../platform/database/database.js';
import { SYSTEM } from '../../platform/identity/actor.js';
import type { JobResult } from '../../platform/jobs/job.js';
import { Clock } from '../../platform/time/clock.js';
import type { Transaction } from '../../state/writer/transaction.js';
import { Writer } from '../../state/writer/writer.js';

const ENTRIES_PER_STEP = 2000;

/** A step with more gets one audit row, or an expiring import would bury all else in the log. */
const MAX_AUDITED_SINGLY = 50;

/** Deletes expired entries. They have had no effect since they expired, so no list changes. */
@Injectable()
export class EntryExpiry {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly clock: Clock,
  ) {}

  async run(signal: AbortSignal): Promise<JobResult> {
    const blocks = await this.expire(BLOCKS, signal);
    const allowlist = await this.expire(ALLOWLIST, signal);
    if (allowlist > 0) {
      // Every process then reads the whole allowlist again, so this is done once and not in each step.
      await this.writer.transact(SYSTEM, (tx) => {
        tx.touch('allowlist');
        return Promise.resolve();
      });
    }
    return { blocks, allowlist_entries: allowlist };
  }

  private async expire(kind: EntryKind, signal: AbortSignal): Promise<number> {
    let deleted = 0;
    for (let after = 0; ;) {
      signal.throwIfAborted();
      const expired = await this.database.prisma.$queryRaw<{ id: number }[]>`
        SELECT id FROM ${kind.table} WHERE id > ${after} AND expires_at <= ${new Date(this.clock.now())}
        ORDER BY id LIMIT ${ENTRIES_PER_STEP}`;
      const ids = expired.map(({ id }) => id);
      if (ids.length === 0) return deleted;
      deleted += await this.writer.transact(SYSTEM, (tx) => deleteExpired(tx, kind, ids));
      after = Math.max(...ids);
    }
  }
}

/** Looks at the expiry again, because an entry may have been renewed before the lock was taken. */
async function deleteExpired(tx: Transaction, kind: EntryKind, ids: readonly number[]): Promise<number> {
  const rows = await tx.db.$queryRaw<EntryRow[]>`
    DELETE FROM ${kind.table} WHERE id = ANY (${ids}::int[]) AND expires_at <= ${new Date(tx.now)}
    RETURNING id, prefix, reason, created_at AS "createdAt", expires_at AS "expiresAt"`;
  if (kind === BLOCKS) tx.touchSubjects(Buffer.concat(rows.map((row) => row.prefix)));

  const action = `${kind.entity}.expired` as const;
  const entries = rows.slice(0, MAX_AUDITED_SINGLY).map(presentEntry);
  if (rows.length > entries.length) {
    const before = { entries: rows.length, sample: entries.map((entry) => entry.cidr) };
    await tx.audit({ action, id: `${Math.min(...ids)}-${Math.max(...ids)}`, before });
  } else {
    for (const before of entries) await tx.audit({ action, id: before.id, before });
  }
  return rows.length;
}
