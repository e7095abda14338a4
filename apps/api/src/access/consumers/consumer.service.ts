import { Injectable } from '@nestjs/common';
import { Database, type Db } from '../../platform/database/database.js';
import { alreadyExists, found, validationFailed } from '../../platform/http/api-error.js';
import { paginate, type Page, type PageQuery } from '../../platform/http/pagination.js';
import type { Actor } from '../../platform/identity/actor.js';
import { Clock } from '../../platform/time/clock.js';
import type { Transaction } from '../../state/writer/transaction.js';
import { Writer } from '../../state/writer/writer.js';
import { PullTracker } from '../activity/pull-tracker.js';
import { refuseIfHostOwned } from '../reporters/host-owned.js';
import {
  presentConsumer,
  WITH_POLICY,
  type Consumer,
  type ConsumerPatch,
  type ConsumerRow,
  type NewConsumer,
} from './consumer.schemas.js';

@Injectable()
export class ConsumerService {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly pulls: PullTracker,
    private readonly clock: Clock,
  ) {}

  list(query: PageQuery): Promise<Page<Consumer>> {
    const { consumer } = this.database.prisma;
    return paginate(query, consumer.count(), async (window) =>
      (await consumer.findMany({ ...window, ...WITH_POLICY, orderBy: { id: 'asc' } })).map((row) =>
        this.present(row),
      ),
    );
  }

  async get(id: number, db: Db = this.database.prisma): Promise<Consumer> {
    return this.present(found(await db.consumer.findUnique({ where: { id }, ...WITH_POLICY })));
  }

  create(actor: Actor, input: NewConsumer): Promise<Consumer> {
    return this.writer.transact(actor, (tx) => this.add(tx, input));
  }

  async add(tx: Transaction, input: NewConsumer): Promise<Consumer> {
    const { policy_id: policyId, quiet_after_seconds: quietAfterSeconds, ...fields } = input;
    await requirePolicy(tx.db, policyId);
    await requireFreeName(tx.db, fields.name);
    const data = { ...fields, policyId, quietAfterSeconds, createdAt: new Date(tx.now) };
    const after = this.present(await tx.db.consumer.create({ data, ...WITH_POLICY }));
    tx.touch('credentials');
    await tx.audit({ action: 'consumer.created', id: after.id, after });
    return after;
  }

  update(actor: Actor, id: number, patch: ConsumerPatch): Promise<Consumer> {
    return this.writer.transact(actor, (tx) => this.change(tx, id, patch));
  }

  async change(tx: Transaction, id: number, patch: ConsumerPatch): Promise<Consumer> {
    const { policy_id: policyId, quiet_after_seconds: quietAfterSeconds, ...fields } = patch;
    const before = await this.get(id, tx.db);
    if (policyId !== undefined) await requirePolicy(tx.db, policyId);
    if (fields.name !== undefined && fields.name !== before.name) await requireFreeName(tx.db, fields.name);
    const data = { ...fields, policyId, quietAfterSeconds };
    const after = this.present(await tx.db.consumer.update({ where: { id }, data, ...WITH_POLICY }));
    tx.touch('credentials');
    // These two move by themselves, and are no part of what the actor changed.
    const { last_pull_at, quiet } = before;
    await tx.audit({ action: 'consumer.updated', id, before, after: { ...after, last_pull_at, quiet } });
    return after;
  }

  /** Its tokens go with it. */
  remove(actor: Actor, id: number): Promise<void> {
    return this.writer.transact(actor, (tx) => this.drop(tx, id));
  }

  async drop(tx: Transaction, id: number): Promise<void> {
    const before = await this.get(id, tx.db);
    await refuseIfHostOwned(tx.db, { consumerId: id });
    await tx.db.consumer.delete({ where: { id } });
    tx.touch('credentials');
    await tx.audit({ action: 'consumer.deleted', id, before });
  }

  private present(row: ConsumerRow): Consumer {
    return presentConsumer(row, this.pulls.lastPullAt(row), this.clock.now());
  }
}

export async function requirePolicy(db: Db, id: number): Promise<void> {
  if (!(await db.policy.count({ where: { id } })))
    throw validationFailed({ policy_id: 'is not the id of a policy' });
}

async function requireFreeName(db: Db, name: string): Promise<void> {
  if (await db.consumer.count({ where: { name } }))
    throw alreadyExists('name', 'Another consumer has this name.');
}
