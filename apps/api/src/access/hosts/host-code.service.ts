import { Inject, Injectable } from '@nestjs/common';
import { Database, type Db } from '../../platform/database/database.js';
import type { Prisma } from '../../platform/generated/prisma/client.js';
import { found, validationFailed } from '../../platform/http/api-error.js';
import { requireFuture } from '../../platform/http/expiry.js';
import { paginate, type Page, type PageQuery } from '../../platform/http/pagination.js';
import type { Actor } from '../../platform/identity/actor.js';
import { hashToken, randomSecret } from '../../platform/identity/token.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { Clock, DAY_MS, HOUR_MS } from '../../platform/time/clock.js';
import type { Transaction } from '../../state/writer/transaction.js';
import { Writer } from '../../state/writer/writer.js';
import type { Arrival } from '../authentication/authenticator.js';
import { requirePolicy } from '../consumers/consumer.service.js';
import {
  presentHostCode,
  type HostCode,
  type IssuedHostCode,
  type NewHostCode,
} from './host-code.schemas.js';
import { defaultUrl, joinCommand, warningsAbout } from './join-line.js';

const CODE_PREFIX = 'irdb_hst_';
const DEFAULT_POLICY = 'moderate';
const LONGEST_DAYS = 365;

@Injectable()
export class HostCodeService {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly clock: Clock,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  list(query: PageQuery): Promise<Page<HostCode>> {
    const { hostCode } = this.database.prisma;
    const where = this.usableAt(this.clock.now());
    return paginate(query, hostCode.count({ where }), async (window) =>
      (await hostCode.findMany({ ...window, where, orderBy: { id: 'asc' } })).map(presentHostCode),
    );
  }

  issue(actor: Actor, input: NewHostCode, request: Arrival): Promise<IssuedHostCode> {
    const url = input.url ?? defaultUrl(request, this.settings);
    return this.writer.transact(actor, async (tx) => {
      const code = CODE_PREFIX + randomSecret();
      const data = {
        hash: hashToken(code),
        expiresAt: expiryOf(input, tx.now),
        policyId: await policyOf(input, tx.db),
        mode: input.mode,
        uses: input.uses,
        createdAt: new Date(tx.now),
      };
      const after = presentHostCode(await tx.db.hostCode.create({ data }));
      await tx.audit({ action: 'host_code.created', id: after.id, after });
      const warnings = warningsAbout(url, this.settings);
      return { ...after, code, command: joinCommand(url, code), url, warnings };
    });
  }

  /** The hosts that have joined with it stay. */
  withdraw(actor: Actor, id: number): Promise<void> {
    return this.writer.transact(actor, async (tx) => {
      const before = presentHostCode(found(await tx.db.hostCode.findUnique({ where: { id } })));
      await tx.db.hostCode.delete({ where: { id } });
      await tx.audit({ action: 'host_code.deleted', id, before });
    });
  }

  /** Takes no lock, so only `spend` has the last word. */
  async isUsable(code: string): Promise<boolean> {
    const where = { hash: hashToken(code), ...this.usableAt(this.clock.now()) };
    return (await this.database.prisma.hostCode.count({ where })) > 0;
  }

  /** Counts one use. Undefined for a code that is wrong, used up or expired. */
  async spend(tx: Transaction, code: string): Promise<HostCode | undefined> {
    const [row] = await tx.db.hostCode.updateManyAndReturn({
      where: { hash: hashToken(code), ...this.usableAt(tx.now) },
      data: { used: { increment: 1 } },
    });
    return row && presentHostCode(row);
  }

  private usableAt(now: number): Pick<Prisma.HostCodeWhereInput, 'used' | 'expiresAt'> {
    return { used: { lt: this.database.prisma.hostCode.fields.uses }, expiresAt: { gt: new Date(now) } };
  }
}

function expiryOf({ expires_at: expiresAt }: NewHostCode, now: number): Date {
  requireFuture(expiresAt, now);
  if (expiresAt && expiresAt.getTime() > now + LONGEST_DAYS * DAY_MS)
    throw validationFailed({ expires_at: `must be at most ${LONGEST_DAYS} days ahead` });
  return expiresAt ?? new Date(now + HOUR_MS);
}

async function policyOf({ policy_id: id }: NewHostCode, db: Db): Promise<number> {
  if (id !== undefined) {
    await requirePolicy(db, id);
    return id;
  }
  const policy = await db.policy.findUnique({ where: { name: DEFAULT_POLICY }, select: { id: true } });
  if (policy) return policy.id;
  throw validationFailed({ policy_id: `is required, since there is no policy named ${DEFAULT_POLICY}` });
}
