import { fromKey, isAddress, PrefixList } from '@irdb/addresses';
import type pg from 'pg';
import { milliseconds } from '../../platform/database/subject-rows.js';
import type { ProtectedKind } from '../../platform/generated/prisma/client.js';
import { ExpiringList, type Expiring } from './expiring-list.js';
import type { SubjectStore, SubjectUpdate } from './subject-store.js';

/** An address that has been noted as the installation's own, whether or not that has an effect now. */
interface Noted extends Expiring {
  readonly isRemoved: boolean;
}

/** The protected addresses, as the index holds them. Their reasons are left in the database. */
export interface Protection {
  readonly isEnabled: boolean;
  /** Empty while protection is off. */
  readonly inForce: ExpiringList;
  /** All that `inForce` can hold, whatever the time. */
  readonly extent: PrefixList;
  /** By the host's id. */
  readonly ofHosts: ReadonlyMap<number, readonly Noted[]>;
  readonly ofProxies: readonly Noted[];
}

interface Row {
  readonly kind: ProtectedKind;
  readonly hostId: number | null;
  readonly prefix: Buffer;
  readonly until: number | null;
  readonly isRemoved: boolean;
}

const NOTED = `
  SELECT kind::text, host_id AS "hostId", prefix, ${milliseconds('expires_at')} AS until,
         removed_at IS NOT NULL AS "isRemoved"
  FROM protected_addresses`;

export async function loadProtection(connection: pg.ClientBase): Promise<Protection> {
  const [enabled, { rows }] = await Promise.all([
    connection.query('SELECT FROM protection WHERE enabled'),
    connection.query<Row>(NOTED),
  ]);
  const isEnabled = enabled.rows.length > 0;
  const ofHosts = new Map<number, Noted[]>();
  const ofProxies: Noted[] = [];
  const effective: Noted[] = [];
  for (const { kind, hostId, prefix, until, isRemoved } of rows) {
    const noted = { prefix: fromKey(prefix), until: until ?? Infinity, isRemoved };
    if (hostId !== null) ofHosts.set(hostId, [...(ofHosts.get(hostId) ?? []), noted]);
    if (kind === 'proxy') ofProxies.push(noted);
    if (isEnabled && !isRemoved) effective.push(noted);
  }
  const extent = PrefixList.from(effective.map(({ prefix }) => prefix));
  return { isEnabled, inForce: new ExpiringList(effective), extent, ofHosts, ofProxies };
}

/** The manual blocks around a protected address or inside a protected network. */
export function blocksOver({ extent }: Protection, store: SubjectStore): ExpiringList {
  const { table } = store;
  const blocked = new Set<number>();
  for (const prefix of extent) {
    for (const rows of [table.containing(prefix), isAddress(prefix) ? [] : table.within(prefix)]) {
      for (const row of rows) if (store.blockedUntilAt(row) > 0) blocked.add(row);
    }
  }
  return new ExpiringList(
    Array.from(blocked, (row) => ({ prefix: table.prefixAt(row), until: store.blockedUntilAt(row) })),
  );
}

/** Whether an update, which the store has yet to take, changes what `blocksOver` finds. */
export function altersBlockOver(
  { extent }: Protection,
  store: SubjectStore,
  { prefix, evidence }: SubjectUpdate,
): boolean {
  if (!('blockedUntil' in evidence) || !extent.overlaps(prefix)) return false;
  return store.evidenceOf(prefix).blockedUntil !== evidence.blockedUntil;
}
