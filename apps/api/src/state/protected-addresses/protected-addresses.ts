import { comparePrefixes, isAddress, subjectOf, untranslated, type Prefix } from '@irdb/addresses';
import { Inject, Injectable } from '@nestjs/common';
import { columnKey, hexKey } from '../../platform/database/keys.js';
import { SYSTEM } from '../../platform/identity/actor.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { Clock, DAY_MS, HOUR_MS } from '../../platform/time/clock.js';
import { MemoryIndex } from '../read-model/memory-index.js';
import type { Transaction } from '../writer/transaction.js';
import { Writer } from '../writer/writer.js';
import { noteSeen, PROTECTED_MS } from './noting.js';

/** The address that a host joins from, and eight that it names. */
const MAX_JOINED = 9;
/** Each write has every process read the protected addresses again, so a host that stays put is renewed rarely. */
const RENEWED_AFTER_MS = 7 * DAY_MS;
/** One host causes at most one write in this time, however its address changes. */
const HOST_REST_MS = HOUR_MS;
/** Bounds the time for which reports wait for the write lock. */
const SIGHTINGS_PER_WRITE = 25;

interface Host {
  readonly id: number;
  readonly name: string;
}

/**
 * Notes the addresses of hosts and operators as the installation's own. It does so while protection is off too, so that
 * an admin can see what switching it on would do.
 *
 * A host's addresses are taken exactly, since at a hosting provider its neighbours in a /64 may be attackers. An
 * operator's device changes its IPv6 address within its network, so there the whole subject is protected.
 */
@Injectable()
export class ProtectedAddresses {
  /** By the host's id, the address that is still to be stored. */
  private readonly sightings = new Map<number, Prefix>();
  /** By the host's id, when a sighting of it was last accepted. */
  private readonly acceptedAt = new Map<number, number>();

  constructor(
    private readonly index: MemoryIndex,
    private readonly writer: Writer,
    private readonly clock: Clock,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  /** Protects the first nine addresses of a host that joins, for as long as it stays. Networks are passed over. */
  async noteHost(tx: Transaction, host: Host, addresses: readonly Prefix[]): Promise<void> {
    const distinct = new Map(
      addresses
        .filter(isAddress)
        .map(untranslated)
        .map((each) => [hexKey(each), each]),
    );
    const { count } = await tx.db.protectedAddress.createMany({
      data: [...distinct.values()].slice(0, MAX_JOINED).map((address) => ({
        kind: 'host',
        hostId: host.id,
        prefix: columnKey(address),
        createdAt: new Date(tx.now),
      })),
    });
    if (count > 0) tx.touch('protection');
  }

  /** Takes note of where a heartbeat came from. It only looks in memory, and leaves any write to `storeSightings`. */
  seeHost(host: Host, source: Prefix): void {
    const now = this.clock.now();
    const address = untranslated(source);
    const known = this.index.protection.ofHosts
      .get(host.id)
      ?.find(({ prefix }) => comparePrefixes(prefix, address) === 0);
    if (known && (known.isRemoved || known.until > now + PROTECTED_MS - RENEWED_AFTER_MS)) return;
    if (!isAddress(address) || Math.abs(now - (this.acceptedAt.get(host.id) ?? 0)) < HOST_REST_MS) return;
    this.acceptedAt.set(host.id, now);
    this.sightings.set(host.id, address);
  }

  async forgetHost(tx: Transaction, hostId: number): Promise<void> {
    await tx.db.protectedAddress.deleteMany({ where: { hostId } });
    // Even if nothing was deleted here: the rows may have gone with the host's own, earlier in this transaction.
    tx.touch('protection');
    this.acceptedAt.delete(hostId);
  }

  noteOperator(tx: Transaction, userId: number, address: Prefix): Promise<void> {
    return noteSeen(tx, { kind: 'operator', userId }, subjectOf(address, this.settings.IPV6_PREFIX));
  }

  /** Stores some of the waiting sightings in one commit. If that fails, they wait for the next call. */
  async storeSightings(): Promise<void> {
    const batch = new Map([...this.sightings].slice(0, SIGHTINGS_PER_WRITE));
    if (batch.size === 0) return;
    await this.writer.transact(SYSTEM, async (tx) => {
      for (const [hostId, address] of batch) {
        const isJoined = (await tx.db.host.count({ where: { id: hostId } })) > 0;
        if (isJoined) await noteSeen(tx, { kind: 'host', hostId }, address);
      }
    });
    for (const [hostId, address] of batch) {
      if (this.sightings.get(hostId) === address) this.sightings.delete(hostId);
    }
  }
}
