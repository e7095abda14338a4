import { Injectable } from '@nestjs/common';
import { SecretBox } from '../../../access/authentication/secret-box.js';
import { Database, type Db } from '../../../platform/database/database.js';
import type { CompatCredential, Reporter } from '../../../platform/generated/prisma/client.js';
import { conflict, found, validationFailed } from '../../../platform/http/api-error.js';
import { paginate, type Page, type PageQuery } from '../../../platform/http/pagination.js';
import type { Actor } from '../../../platform/identity/actor.js';
import { hashToken, randomSecret } from '../../../platform/identity/token.js';
import { timestamp } from '../../../platform/time/timestamp.js';
import { Writer } from '../../../state/writer/writer.js';
import type { CreatedCredential, Credential, CredentialPatch, NewCredential } from './credential.schemas.js';

const include = { reporter: true };

@Injectable()
export class CredentialService {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly box: SecretBox,
  ) {}

  list(query: PageQuery): Promise<Page<Credential>> {
    const { compatCredential } = this.database.prisma;
    return paginate(query, compatCredential.count(), async (window) =>
      (await compatCredential.findMany({ ...window, include, orderBy: { id: 'asc' } })).map((row) =>
        this.present(row),
      ),
    );
  }

  async get(id: number, db: Db = this.database.prisma): Promise<Credential> {
    return this.present(found(await db.compatCredential.findUnique({ where: { id }, include })));
  }

  create(actor: Actor, input: NewCredential): Promise<CreatedCredential> {
    const { scheme, name, reporter_id: reporterId, read_only: readOnly, secret = randomSecret() } = input;
    const stored =
      scheme === 'hawk'
        ? { lookup: name, sealedSecret: this.box.seal(secret, name) }
        : { lookup: hashToken(secret) };
    return this.writer.transact(actor, async (tx) => {
      await requireReporter(tx.db, reporterId);
      const twin = await tx.db.compatCredential.findFirst({ where: { scheme, lookup: stored.lookup } });
      if (twin) throw this.taken(twin, secret);
      const data = { scheme, name, reporterId, readOnly, ...stored, createdAt: new Date(tx.now) };
      const after = this.present(await tx.db.compatCredential.create({ data, include }));
      tx.touch('credentials');
      await tx.audit({ action: 'compat_credential.created', id: after.id, after });
      return { ...after, secret };
    });
  }

  update(
    actor: Actor,
    id: number,
    { reporter_id: reporterId, read_only: readOnly }: CredentialPatch,
  ): Promise<Credential> {
    return this.writer.transact(actor, async (tx) => {
      const before = await this.get(id, tx.db);
      if (reporterId !== undefined) await requireReporter(tx.db, reporterId);
      const data = { reporterId, readOnly };
      const after = this.present(await tx.db.compatCredential.update({ where: { id }, data, include }));
      tx.touch('credentials');
      await tx.audit({ action: 'compat_credential.updated', id, before, after });
      return after;
    });
  }

  remove(actor: Actor, id: number): Promise<void> {
    return this.writer.transact(actor, async (tx) => {
      const before = await this.get(id, tx.db);
      await tx.db.compatCredential.delete({ where: { id } });
      tx.touch('credentials');
      await tx.audit({ action: 'compat_credential.deleted', id, before });
    });
  }

  /** The field tells an import whether it has met its own earlier work, or a clash. */
  private taken({ id, name, sealedSecret }: CompatCredential, secret: string): Error {
    return sealedSecret === null || this.box.open(sealedSecret, name) === secret
      ? conflict('already_exists', `The credential "${name}" has this secret already.`, {
          field: 'secret',
          id,
        })
      : conflict('already_exists', 'This Hawk id exists with another secret.', { field: 'name', id });
  }

  private present(row: CompatCredential & { reporter: Reporter }): Credential {
    return {
      id: row.id,
      scheme: row.scheme,
      name: row.name,
      reporter_id: row.reporterId,
      reporter: row.reporter.name,
      read_only: row.readOnly,
      usable: row.sealedSecret === null || this.box.open(row.sealedSecret, row.name) !== undefined,
      created_at: timestamp(row.createdAt),
    };
  }
}

async function requireReporter(db: Db, id: number): Promise<void> {
  if (!(await db.reporter.count({ where: { id } })))
    throw validationFailed({ reporter_id: 'is not a known reporter' });
}
