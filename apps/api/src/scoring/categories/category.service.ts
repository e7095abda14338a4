import { Injectable } from '@nestjs/common';
import { Database, type Db } from '../../platform/database/database.js';
import { alreadyExists, conflict, found } from '../../platform/http/api-error.js';
import { paginate, type Page, type PageQuery } from '../../platform/http/pagination.js';
import type { Actor } from '../../platform/identity/actor.js';
import type { Transaction } from '../../state/writer/transaction.js';
import { Writer } from '../../state/writer/writer.js';
import { presentCategory, type Category, type CategoryPatch, type NewCategory } from './category.schemas.js';

@Injectable()
export class CategoryService {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
  ) {}

  list(query: PageQuery): Promise<Page<Category>> {
    const { category } = this.database.prisma;
    return paginate(query, category.count(), async (window) =>
      (await category.findMany({ ...window, orderBy: { id: 'asc' } })).map(presentCategory),
    );
  }

  async get(id: number, db: Db = this.database.prisma): Promise<Category> {
    return presentCategory(found(await db.category.findUnique({ where: { id } })));
  }

  create(actor: Actor, input: NewCategory): Promise<Category> {
    const { half_life_seconds: halfLifeSeconds, decrease_limit: decreaseLimit, ...fields } = input;
    return this.writer.transact(actor, async (tx) => {
      await requireFreeSlug(tx.db, fields.slug);
      const data = { ...fields, halfLifeSeconds, decreaseLimit, createdAt: new Date(tx.now) };
      const after = presentCategory(await tx.db.category.create({ data }));
      tx.touch('rules');
      await tx.audit({ action: 'category.created', id: after.id, after });
      return after;
    });
  }

  update(actor: Actor, id: number, patch: CategoryPatch): Promise<Category> {
    const { half_life_seconds: halfLifeSeconds, decrease_limit: decreaseLimit, ...fields } = patch;
    return this.writer.transact(actor, async (tx) => {
      const before = await this.get(id, tx.db);
      if (fields.slug !== undefined && fields.slug !== before.slug) await requireFreeSlug(tx.db, fields.slug);
      const data = { ...fields, halfLifeSeconds, decreaseLimit };
      const after = presentCategory(await tx.db.category.update({ where: { id }, data }));
      await keepForReplays(tx, before);
      tx.touch('rules');
      await tx.audit({ action: 'category.updated', id, before, after });
      return after;
    });
  }

  remove(actor: Actor, id: number): Promise<void> {
    return this.writer.transact(actor, async (tx) => {
      const before = await this.get(id, tx.db);
      await requireUnused(tx.db, id);
      await tx.db.category.delete({ where: { id } });
      tx.touch('rules');
      await tx.audit({ action: 'category.deleted', id, before });
    });
  }
}

/** The reports so far were counted by the category as it was, and a replay must count them the same way. */
async function keepForReplays(tx: Transaction, category: Category): Promise<void> {
  await tx.db.pastCategory.create({
    data: {
      categoryId: category.id,
      lastReportId: await tx.lastReportId(),
      weight: category.weight,
      halfLifeSeconds: category.half_life_seconds,
      penalty: category.penalty,
      decreaseLimit: category.decrease_limit,
    },
  });
}

async function requireFreeSlug(db: Db, slug: string): Promise<void> {
  if (await db.category.count({ where: { slug } }))
    throw alreadyExists('slug', 'Another category has this slug.');
}

/** Scores have no foreign key, so only this keeps them from losing their category. */
async function requireUnused(db: Db, categoryId: number): Promise<void> {
  const refusal = (referrer: string): Error =>
    conflict('category_in_use', `${referrer} refers to this category. A weight of 0 neutralises it.`);

  const override = await db.policyThreshold.findFirst({ where: { categoryId }, select: { policy: true } });
  if (override) throw refusal(`The policy "${override.policy.name}"`);
  if (await db.ipScore.count({ where: { categoryId }, take: 1 })) throw refusal('At least one score');
}
