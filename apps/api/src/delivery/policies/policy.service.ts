import { Injectable } from '@nestjs/common';
import { Database, type Db } from '../../platform/database/database.js';
import type { Policy as PolicyRow } from '../../platform/generated/prisma/client.js';
import { alreadyExists, conflict, found } from '../../platform/http/api-error.js';
import { paginate, type Page, type PageQuery } from '../../platform/http/pagination.js';
import type { Actor } from '../../platform/identity/actor.js';
import { dropUnusedScriptScores } from '../../scoring/script-listing/usage.js';
import { Writer } from '../../state/writer/writer.js';
import { requireFeeds, resolveThresholds } from './policy-references.js';
import {
  presentPolicy,
  WITH_RELATIONS,
  type NewPolicy,
  type Policy,
  type PolicyPatch,
} from './policy.schemas.js';

@Injectable()
export class PolicyService {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
  ) {}

  list(query: PageQuery): Promise<Page<Policy>> {
    const { policy } = this.database.prisma;
    return paginate(query, policy.count(), async (window) =>
      (await policy.findMany({ ...window, ...WITH_RELATIONS, orderBy: { id: 'asc' } })).map(presentPolicy),
    );
  }

  async get(id: number, db: Db = this.database.prisma): Promise<Policy> {
    return presentPolicy(found(await db.policy.findUnique({ where: { id }, ...WITH_RELATIONS })));
  }

  create(actor: Actor, input: NewPolicy): Promise<Policy> {
    return this.writer.transact(actor, async (tx) => {
      const { name, threshold } = input;
      await requireFreeName(tx.db, name);
      const data = { ...columnsOf(input), name, threshold, createdAt: new Date(tx.now) };
      const { id } = await tx.db.policy.create({ data });
      await replaceRelations(tx.db, id, input);
      const after = await this.get(id, tx.db);
      tx.touch('rules');
      await tx.audit({ action: 'policy.created', id, after });
      return after;
    });
  }

  update(actor: Actor, id: number, patch: PolicyPatch): Promise<Policy> {
    return this.writer.transact(actor, async (tx) => {
      const before = await this.get(id, tx.db);
      if (patch.name !== undefined && patch.name !== before.name) await requireFreeName(tx.db, patch.name);
      await tx.db.policy.update({ where: { id }, data: columnsOf(patch) });
      await replaceRelations(tx.db, id, patch);
      await dropUnusedScriptScores(tx);
      const after = await this.get(id, tx.db);
      tx.touch('rules');
      await tx.audit({ action: 'policy.updated', id, before, after });
      return after;
    });
  }

  remove(actor: Actor, id: number): Promise<void> {
    return this.writer.transact(actor, async (tx) => {
      const before = await this.get(id, tx.db);
      await requireUnused(tx.db, id);
      await tx.db.policy.delete({ where: { id } });
      await dropUnusedScriptScores(tx);
      tx.touch('rules');
      await tx.audit({ action: 'policy.deleted', id, before });
    });
  }
}

/** An omitted field stays undefined, which Prisma reads as the default on create and as no change on update. */
function columnsOf(fields: PolicyPatch): Partial<PolicyRow> {
  return {
    name: fields.name,
    description: fields.description,
    threshold: fields.threshold,
    minReporters: fields.min_reporters,
    maxReputation: fields.max_reputation,
    scriptThreshold: fields.script_threshold,
    includePrivate: fields.include_private,
    maxEntries: fields.max_entries,
    maxListingSeconds: fields.max_listing_seconds,
  };
}

/** Replaces the overrides and the chosen feeds, each if it is given. */
async function replaceRelations(db: Db, policyId: number, fields: PolicyPatch): Promise<void> {
  if (fields.thresholds) {
    const overrides = await resolveThresholds(db, fields.thresholds);
    await db.policyThreshold.deleteMany({ where: { policyId } });
    await db.policyThreshold.createMany({
      data: Array.from(overrides, ([categoryId, threshold]) => ({ policyId, categoryId, threshold })),
    });
  }
  if (fields.feed_ids) {
    await requireFeeds(db, fields.feed_ids);
    await db.policyFeed.deleteMany({ where: { policyId } });
    await db.policyFeed.createMany({
      data: fields.feed_ids.map((feedId) => ({ policyId, feedId })),
      skipDuplicates: true,
    });
  }
}

async function requireFreeName(db: Db, name: string): Promise<void> {
  if (await db.policy.count({ where: { name } }))
    throw alreadyExists('name', 'Another policy has this name.');
}

async function requireUnused(db: Db, policyId: number): Promise<void> {
  const consumers = await db.consumer.findMany({
    where: { policyId },
    select: { id: true, name: true },
    orderBy: { id: 'asc' },
  });
  if (consumers.length > 0) {
    throw conflict('policy_in_use', 'Move its consumers to another policy first.', { consumers });
  }
}
