import type { Schemas } from '@irdb/client';

export type Host = Schemas['Host'];
export type Mode = Host['mode'];

export const MODES: Readonly<Record<Mode, string>> = { enforce: 'Enforce', observe: 'Observe' };

const RECENT_MS = 60_000;

/**
 * Whether what the host last said still holds. If not, nothing is known of its logs or its kernel. An API that has
 * just started calls no host silent, however old its last heartbeat is.
 */
export function isHeard({ last_seen_at, in_sync, attention }: Host): boolean {
  if (last_seen_at === null || attention.includes('silent')) return false;
  return in_sync || attention.length > 0 || Date.now() - Date.parse(last_seen_at) <= RECENT_MS;
}
