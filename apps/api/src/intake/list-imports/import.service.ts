import type { IncomingMessage } from 'node:http';
import { contains, formatPrefix, fromKey, KEY_BYTES, parseAddress } from '@irdb/addresses';
import { ListError, MAX_LIST_BYTES, parseListInWorker, type ParsedList } from '@irdb/lists';
import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { ApiError, validationFailed } from '../../platform/http/api-error.js';
import { readBody } from '../../platform/http/body.js';
import { requireFuture } from '../../platform/http/expiry.js';
import type { Actor } from '../../platform/identity/actor.js';
import { Clock } from '../../platform/time/clock.js';
import { optionalTimestamp } from '../../platform/time/timestamp.js';
import type { Transaction } from '../../state/writer/transaction.js';
import { Writer } from '../../state/writer/writer.js';
import { ALLOWLIST, BLOCKS, type EntryKind } from '../manual-lists/entry-kind.js';
import { countMissing, insertMissing, type Batch } from './import-sql.js';
import type { ImportQuery, ImportResult } from './import.schemas.js';

type Purpose = 'blocklist' | 'allowlist';
type Counts = Pick<ImportResult, 'imported' | 'already_present' | 'skipped_total'>;

interface Target {
  readonly kind: EntryKind;
  touch(tx: Transaction, keys: Uint8Array): void;
}

const TARGETS: Readonly<Record<Purpose, Target>> = {
  blocklist: { kind: BLOCKS, touch: (tx, keys) => tx.touchSubjects(keys) },
  allowlist: { kind: ALLOWLIST, touch: (tx) => tx.touch('allowlist') },
};

/**
 * Turns a list file into manual blocks or allowlist entries, all or none. The rows are written before the
 * write lock is taken, so reports go on meanwhile. The price: a write to one of those very rows at that
 * moment deadlocks with the import, and one of the two gets a 503 and can be repeated.
 */
@Injectable()
export class ImportService {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly clock: Clock,
  ) {}

  async run(
    purpose: Purpose,
    actor: Actor,
    body: IncomingMessage,
    query: ImportQuery,
  ): Promise<ImportResult> {
    const { dry_run: isDryRun, reason, expires_at: expiresAt = null } = query;
    const list = await readList(body, purpose);
    const now = this.clock.now();
    requireFuture(expiresAt, now);

    const target = TARGETS[purpose];
    const batch = { table: target.kind.table, keys: list.keys, reason, now: new Date(now), expiresAt };
    const counts = isDryRun
      ? countsOf(list, await countMissing(this.database.prisma, batch))
      : await this.write(target, actor, list, batch);
    const covering = purpose === 'blocklist' ? entryAround(actor.sourceIp, list) : undefined;
    return { ...counts, skipped: list.skipped, covers_caller: covering, dry_run: isDryRun };
  }

  private write(target: Target, actor: Actor, list: ParsedList, batch: Batch): Promise<Counts> {
    return this.writer.transactAfter(
      actor,
      (db) => insertMissing(db, batch),
      async (tx, written) => {
        if (written.length > 0) target.touch(tx, written);
        const counts = countsOf(list, written.length / KEY_BYTES);
        const after = { ...counts, reason: batch.reason, expires_at: optionalTimestamp(batch.expiresAt) };
        await tx.audit({ action: `${target.kind.entity}.imported`, id: 'import', after });
        return counts;
      },
    );
  }
}

function countsOf(list: ParsedList, imported: number): Counts {
  return { imported, already_present: list.count - imported, skipped_total: list.skippedTotal };
}

function entryAround(ip: string | null, { keys }: ParsedList): string | undefined {
  const address = parseAddress(ip ?? '');
  for (let offset = 0; address && offset < keys.length; offset += KEY_BYTES) {
    const entry = fromKey(keys, offset);
    if (contains(entry, address)) return formatPrefix(entry);
  }
  return undefined;
}

async function readList(body: IncomingMessage, purpose: Purpose): Promise<ParsedList> {
  const list = await parseListInWorker(await readBody(body, MAX_LIST_BYTES), { purpose }).catch(refuse);
  if (list.count + list.skippedTotal === 0) throw validationFailed({ body: 'holds no address' });
  return list;
}

function refuse(error: unknown): never {
  if (!(error instanceof ListError)) throw error;
  if (error.isTooLarge) throw new ApiError(413, { error: 'payload_too_large', message: error.message });
  throw validationFailed({ body: `can't be read as a list. ${error.message}` });
}
