import { Injectable } from '@nestjs/common';
import { Database, type Db } from '../../platform/database/database.js';
import type { HostMode } from '../../platform/generated/prisma/enums.js';
import { alreadyExists, conflict, found, type ApiError } from '../../platform/http/api-error.js';
import { SYSTEM, type Actor } from '../../platform/identity/actor.js';
import { ProtectedAddresses } from '../../state/protected-addresses/protected-addresses.js';
import type { Transaction } from '../../state/writer/transaction.js';
import { Writer } from '../../state/writer/writer.js';
import { ConsumerService } from '../consumers/consumer.service.js';
import { ReporterService } from '../reporters/reporter.service.js';
import { issueToken, revokeToken } from '../tokens/token.service.js';
import { freeName } from './free-name.js';
import type { HostCode } from './host-code.schemas.js';
import type { HostPatch, JoinedHost } from './host.schemas.js';

/** What is set for a host, as the audit log shows it. */
interface HostSettings {
  readonly id: number;
  readonly name: string;
  readonly mode: HostMode;
  readonly policy_id: number;
  readonly reporter_id: number;
  readonly consumer_id: number;
}

/** Makes, changes and removes a host together with its reporter, its consumer and their tokens. */
@Injectable()
export class HostService {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly reporters: ReporterService,
    private readonly consumers: ConsumerService,
    private readonly protectedAddresses: ProtectedAddresses,
  ) {}

  async add(tx: Transaction, wantedName: string, code: HostCode): Promise<JoinedHost> {
    const { mode, policy_id } = code;
    const name = await freeName(tx.db, wantedName);
    // A host that nobody attacks reports nothing. Its heartbeats tell whether it is there.
    const fields = { name, description: 'Made when the host joined.', quiet_after_seconds: null };
    const { id: reporter_id } = await this.reporters.add(tx, fields);
    const { id: consumer_id } = await this.consumers.add(tx, { ...fields, policy_id });
    const reporter = await issueToken(tx, { kind: 'reporter', reporter_id });
    const consumer = await issueToken(tx, { kind: 'consumer', consumer_id });
    const { id } = await tx.db.host.create({
      data: { name, mode, reporterId: reporter_id, consumerId: consumer_id, createdAt: new Date(tx.now) },
    });
    const after = { id, name, mode, policy_id, reporter_id, consumer_id, host_code_id: code.id };
    await tx.audit({ action: 'host.joined', id, after });
    return { host_id: id, name, mode, reporter_token: reporter.token, consumer_token: consumer.token };
  }

  update(actor: Actor, id: number, patch: HostPatch): Promise<void> {
    return this.writer.transact(actor, async (tx) => {
      const before = await getSettings(tx.db, id);
      const { name = before.name, mode = before.mode, policy_id = before.policy_id } = patch;
      const isRenamed = name !== before.name;
      if (isRenamed) {
        if (await tx.db.host.count({ where: { name } }))
          throw alreadyExists('name', 'Another host has this name.');
        await this.reporters.change(tx, before.reporter_id, { name });
      }
      if (isRenamed || policy_id !== before.policy_id)
        await this.consumers.change(tx, before.consumer_id, { policy_id, ...(isRenamed && { name }) });
      await tx.db.host.update({ where: { id }, data: { name, mode } });
      await tx.audit({ action: 'host.updated', id, before, after: { ...before, name, mode, policy_id } });
    });
  }

  remove(actor: Actor, id: number): Promise<void> {
    return this.writer.transact(actor, (tx) => this.drop(tx, id, 'host.deleted'));
  }

  /** A host removes itself. */
  async leave(consumerId: number, sourceIp: string | null): Promise<void> {
    const id = await this.idOf(consumerId);
    await this.writer.transact({ ...SYSTEM, sourceIp }, (tx) => this.drop(tx, id, 'host.left'));
  }

  /** The host that a consumer belongs to. Throws if there is none. */
  async idOf(consumerId: number): Promise<number> {
    const host = await this.database.prisma.host.findUnique({ where: { consumerId }, select: { id: true } });
    if (!host) throw notAHost();
    return host.id;
  }

  /** Its reporter stays, so that its reports can still be retracted. */
  private async drop(tx: Transaction, id: number, action: 'host.deleted' | 'host.left'): Promise<void> {
    const before = await getSettings(tx.db, id);
    const owners = [{ reporterId: before.reporter_id }, { consumerId: before.consumer_id }];
    const tokens = await tx.db.token.findMany({ where: { OR: owners, revokedAt: null } });
    for (const token of tokens) await revokeToken(tx, token.id);
    await this.protectedAddresses.forgetHost(tx, id);
    await tx.db.host.delete({ where: { id } });
    await this.consumers.drop(tx, before.consumer_id);
    await tx.audit({ action, id, before });
  }
}

export function notAHost(): ApiError {
  return conflict(
    'not_a_host',
    "This token's consumer belongs to no host. A host gets its tokens by joining.",
  );
}

async function getSettings(db: Db, id: number): Promise<HostSettings> {
  const { name, mode, reporterId, consumer } = found(
    await db.host.findUnique({ where: { id }, include: { consumer: true } }),
  );
  return { id, name, mode, policy_id: consumer.policyId, reporter_id: reporterId, consumer_id: consumer.id };
}
