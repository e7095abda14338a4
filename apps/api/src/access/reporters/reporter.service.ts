import { Injectable } from '@nestjs/common';
import { Database, type Db } from '../../platform/database/database.js';
import type { Reporter as ReporterRow } from '../../platform/generated/prisma/client.js';
import { alreadyExists, found } from '../../platform/http/api-error.js';
import { paginate, type Page, type PageQuery } from '../../platform/http/pagination.js';
import type { Actor } from '../../platform/identity/actor.js';
import { Clock } from '../../platform/time/clock.js';
import type { Transaction } from '../../state/writer/transaction.js';
import { Writer } from '../../state/writer/writer.js';
import { refuseIfHostOwned } from './host-owned.js';
import { presentReporter, type NewReporter, type Reporter, type ReporterPatch } from './reporter.schemas.js';

@Injectable()
export class ReporterService {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly clock: Clock,
  ) {}

  list(query: PageQuery): Promise<Page<Reporter>> {
    const { reporter } = this.database.prisma;
    return paginate(query, reporter.count(), async (window) =>
      (await reporter.findMany({ ...window, orderBy: { id: 'asc' } })).map((row) =>
        presentReporter(row, this.clock.now()),
      ),
    );
  }

  async get(id: number, db: Db = this.database.prisma): Promise<Reporter> {
    return presentReporter(found(await db.reporter.findUnique({ where: { id } })), this.clock.now());
  }

  create(actor: Actor, input: NewReporter): Promise<Reporter> {
    return this.writer.transact(actor, (tx) => this.add(tx, input));
  }

  async add(tx: Transaction, input: NewReporter): Promise<Reporter> {
    await requireFreeName(tx.db, input.name);
    const data = { ...columnsOf(input), name: input.name, createdAt: new Date(tx.now) };
    const after = presentReporter(await tx.db.reporter.create({ data }), tx.now);
    await tx.audit({ action: 'reporter.created', id: after.id, after });
    return after;
  }

  update(actor: Actor, id: number, patch: ReporterPatch): Promise<Reporter> {
    return this.writer.transact(actor, (tx) => this.change(tx, id, patch));
  }

  async change(tx: Transaction, id: number, patch: ReporterPatch): Promise<Reporter> {
    const before = await this.get(id, tx.db);
    if (patch.name !== undefined && patch.name !== before.name) await requireFreeName(tx.db, patch.name);
    const { max_new_subjects_per_day: ceiling = before.max_new_subjects_per_day } = patch;
    const hasNewCeiling = ceiling !== before.max_new_subjects_per_day;
    const data = { ...columnsOf(patch), ...(hasNewCeiling && { refusedBy: null, refusedAt: null }) };
    const after = presentReporter(await tx.db.reporter.update({ where: { id }, data }), tx.now);
    if (after.name !== before.name || after.trust !== before.trust || hasNewCeiling) tx.touch('credentials');
    // These move by themselves, and are no part of what the actor changed.
    const { quiet, limit_reached } = before;
    await tx.audit({ action: 'reporter.updated', id, before, after: { ...after, quiet, limit_reached } });
    return after;
  }

  /** Its tokens go with it. Its reports stay in the log and keep counting. */
  remove(actor: Actor, id: number): Promise<void> {
    return this.writer.transact(actor, async (tx) => {
      const before = await this.get(id, tx.db);
      await refuseIfHostOwned(tx.db, { reporterId: id });
      await tx.db.reporter.delete({ where: { id } });
      tx.touch('credentials');
      await tx.audit({ action: 'reporter.deleted', id, before });
    });
  }
}

function columnsOf(fields: ReporterPatch): Partial<ReporterRow> {
  const {
    quiet_after_seconds: quietAfterSeconds,
    max_new_subjects_per_day: maxNewSubjectsPerDay,
    ...same
  } = fields;
  return { ...same, quietAfterSeconds, maxNewSubjectsPerDay };
}

async function requireFreeName(db: Db, name: string): Promise<void> {
  if (await db.reporter.count({ where: { name } }))
    throw alreadyExists('name', 'Another reporter has this name.');
}
