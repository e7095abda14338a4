import { Injectable } from '@nestjs/common';
import { Database, type Db } from '../../platform/database/database.js';
import type { Token as TokenRow } from '../../platform/generated/prisma/client.js';
import { found, validationFailed } from '../../platform/http/api-error.js';
import { requireFuture } from '../../platform/http/expiry.js';
import { paginate, type Page } from '../../platform/http/pagination.js';
import type { Actor } from '../../platform/identity/actor.js';
import { generateToken, storedToken } from '../../platform/identity/token.js';
import type { Transaction } from '../../state/writer/transaction.js';
import { Writer } from '../../state/writer/writer.js';
import {
  presentToken,
  type IssuedToken,
  type NewToken,
  type Token,
  type TokenPatch,
  type TokenQuery,
} from './token.schemas.js';

@Injectable()
export class TokenService {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
  ) {}

  list(query: TokenQuery): Promise<Page<Token>> {
    const { token } = this.database.prisma;
    const where = {
      kind: query.kind,
      reporterId: query.reporter_id,
      consumerId: query.consumer_id,
      revokedAt: query.include_revoked ? undefined : null,
    };
    return paginate(query, token.count({ where }), async (window) =>
      (await token.findMany({ ...window, where, orderBy: { id: 'asc' } })).map(presentToken),
    );
  }

  async get(id: number): Promise<Token> {
    return presentToken(found(await this.database.prisma.token.findUnique({ where: { id } })));
  }

  issue(actor: Actor, input: NewToken): Promise<IssuedToken> {
    return this.writer.transact(actor, (tx) => issueToken(tx, input));
  }

  update(actor: Actor, id: number, { description, expires_at: expiresAt }: TokenPatch): Promise<Token> {
    return this.writer.transact(actor, async (tx) => {
      const before = await getUnrevoked(tx.db, id);
      requireFuture(expiresAt, tx.now);
      const after = presentToken(
        await tx.db.token.update({ where: { id }, data: { description, expiresAt } }),
      );
      tx.touch('credentials');
      await tx.audit({ action: 'token.updated', id, before, after });
      return after;
    });
  }

  /** The row stays, so that the `actor_id` of an audit row can still be looked up. */
  revoke(actor: Actor, id: number): Promise<void> {
    return this.writer.transact(actor, (tx) => revokeToken(tx, id));
  }
}

export async function issueToken(tx: Transaction, input: NewToken): Promise<IssuedToken> {
  requireFuture(input.expires_at, tx.now);
  const token = generateToken(input.kind);
  const data = {
    ...storedToken(token),
    ...(await bindingOf(tx.db, input)),
    kind: input.kind,
    description: input.description,
    createdAt: new Date(tx.now),
    expiresAt: input.expires_at,
  };
  const after = presentToken(await tx.db.token.create({ data }));
  tx.touch('credentials');
  await tx.audit({ action: 'token.created', id: after.id, after });
  return { ...after, token };
}

export async function revokeToken(tx: Transaction, id: number): Promise<void> {
  const before = await getUnrevoked(tx.db, id);
  const after = presentToken(
    await tx.db.token.update({ where: { id }, data: { revokedAt: new Date(tx.now) } }),
  );
  tx.touch('credentials');
  await tx.audit({ action: 'token.revoked', id, before, after });
}

async function getUnrevoked(db: Db, id: number): Promise<Token> {
  return presentToken(found(await db.token.findUnique({ where: { id, revokedAt: null } })));
}

/** The column that says whom or what a token of this kind stands for. */
async function bindingOf(
  db: Db,
  input: NewToken,
): Promise<Partial<Pick<TokenRow, 'reporterId' | 'consumerId' | 'role'>>> {
  switch (input.kind) {
    case 'reporter':
      if (await db.reporter.count({ where: { id: input.reporter_id } }))
        return { reporterId: input.reporter_id };
      throw validationFailed({ reporter_id: 'is not the id of a reporter' });
    case 'consumer':
      if (await db.consumer.count({ where: { id: input.consumer_id } }))
        return { consumerId: input.consumer_id };
      throw validationFailed({ consumer_id: 'is not the id of a consumer' });
    case 'admin':
      return { role: input.role };
  }
}
