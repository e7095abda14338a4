import { parseAddress, type Prefix } from '@irdb/addresses';
import { networkOf } from '@irdb/serving';
import { Injectable } from '@nestjs/common';
import { BEARER_CHALLENGE } from '../../access/authentication/authenticator.js';
import { HostCodeService } from '../../access/hosts/host-code.service.js';
import type { JoinedHost } from '../../access/hosts/host.schemas.js';
import { HostService } from '../../access/hosts/host.service.js';
import { Places } from '../../access/rate-limit/places.js';
import { TokenBuckets } from '../../access/rate-limit/token-buckets.js';
import { ALLOWLIST } from '../../intake/manual-lists/entry-kind.js';
import { presentEntry } from '../../intake/manual-lists/entry.schemas.js';
import { columnKey } from '../../platform/database/keys.js';
import { rateLimited, unauthorized, unavailable, type ApiError } from '../../platform/http/api-error.js';
import { SYSTEM } from '../../platform/identity/actor.js';
import { ProtectedAddresses } from '../../state/protected-addresses/protected-addresses.js';
import type { Transaction } from '../../state/writer/transaction.js';
import { Writer } from '../../state/writer/writer.js';
import type { Join } from './join.schemas.js';

const MINUTE_MS = 60_000;
const FAILURES_A_MINUTE = 10;

/** Trades a code for a host's tokens. Anyone may try, so only a usable code gets as far as the write lock. */
@Injectable()
export class JoinService {
  private readonly places = new Places({ what: 'joins under way', total: 2000, retryAfterSeconds: 10 });
  /** Joins take turns here. If a fleet waited for the write lock instead, it would hold every connection. */
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly codes: HostCodeService,
    private readonly hosts: HostService,
    private readonly protectedAddresses: ProtectedAddresses,
    private readonly buckets: TokenBuckets,
    private readonly writer: Writer,
  ) {}

  /** `hasLeft` tells whether the caller has hung up, and so would never get the tokens. */
  async join(input: Join, sourceIp: string | null, hasLeft: () => boolean): Promise<JoinedHost> {
    await this.requireUsable(input.code, sourceIp);
    return this.places.during('', () => {
      const joined = this.last.then(() => {
        if (hasLeft()) throw unavailable('The connection was closed before its turn.');
        return this.writer.transact({ ...SYSTEM, sourceIp }, (tx) => this.enrol(tx, input, sourceIp));
      });
      this.last = joined.catch(() => undefined);
      return joined;
    });
  }

  /** Only failures count against a source, since a whole fleet may join from behind one address. */
  private async requireUsable(code: string, sourceIp: string | null): Promise<void> {
    const bucket = [`join:${networkOf(sourceIp)}`, MINUTE_MS, FAILURES_A_MINUTE] as const;
    if (this.buckets.isEmpty(...bucket)) throw tooManyFailures();
    if (await this.codes.isUsable(code)) return;
    throw this.buckets.take(...bucket) ? unauthorized(BEARER_CHALLENGE) : tooManyFailures();
  }

  private async enrol(tx: Transaction, input: Join, sourceIp: string | null): Promise<JoinedHost> {
    const code = await this.codes.spend(tx, input.code);
    if (!code) throw unauthorized(BEARER_CHALLENGE);
    const host = await this.hosts.add(tx, input.name, code);
    const addresses = [parseAddress(sourceIp ?? '') ?? [], input.addresses ?? []].flat();
    await this.protectedAddresses.noteHost(tx, { id: host.host_id, name: host.name }, addresses);
    if (input.allow) await allow(tx, input.allow, host.name);
    return host;
  }
}

function tooManyFailures(): ApiError {
  const message = 'Too many used, expired or wrong codes have come from this address.';
  return rateLimited(message, MINUTE_MS / FAILURES_A_MINUTE / 1000);
}

/** An entry in force stays as its author made it. One that has expired is renewed. */
async function allow(tx: Transaction, address: Prefix, hostName: string): Promise<void> {
  const where = { prefix: columnKey(address) };
  const known = await tx.db.allowlistEntry.findUnique({ where });
  if (known && (known.expiresAt?.getTime() ?? Infinity) > tx.now) return;
  const fields = { reason: `Allowed when the host ${hostName} joined`, expiresAt: null };
  const create = { ...where, ...fields, createdAt: new Date(tx.now) };
  const after = presentEntry(await tx.db.allowlistEntry.upsert({ where, create, update: fields }));
  ALLOWLIST.touch(tx, address);
  const action = `${ALLOWLIST.entity}.${known ? 'updated' : 'created'}` as const;
  await tx.audit({ action, id: after.id, before: known ? presentEntry(known) : undefined, after });
}
