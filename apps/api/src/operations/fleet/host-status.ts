import type { HostMode } from '../../platform/generated/prisma/enums.js';
import type { Counts, Host } from './fleet.schemas.js';
import type { Heartbeat } from './heartbeat.schemas.js';
import { countHeartbeat, type RunTotals } from './run-totals.js';

export const HEARTBEAT_SECONDS = 10;

/** A list that changes all the time is rarely the current one at the very moment of a heartbeat. */
const TOLERATED_LAG_MS = 5000;
const BEHIND_AFTER_MS = 30_000;
const SILENT_AFTER_MS = 60_000;

/** A log counts as unreadable with this many unparsed lines, and as many again for each that parsed. */
const UNPARSED_LINES = 20;

/** What is stored of a heartbeat. */
interface Remembered extends Heartbeat {
  readonly runs: readonly RunTotals[];
  /** The mode in the reply to this heartbeat, and the one that the host had been told before it. */
  readonly told: HostMode;
  readonly toldBefore: HostMode;
}

/** A host's last heartbeat. Times are in milliseconds. */
export interface Status {
  readonly seenAt: number;
  readonly behindSince: number | null;
  readonly heartbeat: Remembered;
}

/** `lagMs` is for how long the list in the host's kernel has not been the current one: Infinity if unknown. */
export function nextStatus(
  last: Status | null,
  heartbeat: Heartbeat,
  { mode, lagMs, now }: { mode: HostMode; lagMs: number; now: number },
): { status: Status; added: Counts } {
  const { added, runs } = countHeartbeat(last?.heartbeat.runs ?? [], heartbeat);
  const outdatedAt = Number.isFinite(lagMs) ? Math.round(now - lagMs) : now;
  const status = {
    seenAt: now,
    behindSince: lagMs <= TOLERATED_LAG_MS ? null : Math.min(last?.behindSince ?? now, outdatedAt),
    heartbeat: { ...heartbeat, runs, told: mode, toldBefore: last?.heartbeat.told ?? mode },
  };
  return { status, added };
}

/** `startedAt` is when this server began to take heartbeats. A host is not silent for having found it down. */
export function judge(
  { status, mode, createdAt }: { status: Status | null; mode: HostMode; createdAt: number },
  { now, startedAt }: { now: number; startedAt: number },
): Pick<Host, 'in_sync' | 'attention'> {
  // A time that lies far ahead was stored while the clock was wrong, and proves as little as an old one.
  const isRecent = (time: number): boolean => Math.abs(now - time) <= SILENT_AFTER_MS;
  if (!status || !isRecent(status.seenAt)) {
    const isAwaited = isRecent(startedAt) || (!status && isRecent(createdAt));
    return { in_sync: false, attention: isAwaited ? [] : ['silent'] };
  }
  const attention: Host['attention'] = [];
  if (isBlind(status.heartbeat)) attention.push('blind');
  if (isBehind(status, mode, now)) attention.push('behind');
  return { in_sync: status.behindSince === null, attention };
}

function isBlind({ logs = [] }: Heartbeat): boolean {
  return (
    logs.length === 0 ||
    logs.some(
      ({ problem, parsed, unparsed }) => problem || (unparsed ?? 0) >= UNPARSED_LINES * ((parsed ?? 0) + 1),
    )
  );
}

function isBehind({ behindSince, heartbeat }: Status, mode: HostMode, now: number): boolean {
  if (behindSince !== null && now - behindSince > BEHIND_AFTER_MS) return true;
  // A host learns a new mode from the reply to one heartbeat, and so can't state it before the next.
  return heartbeat.toldBefore === mode && (heartbeat.mode ?? mode) !== mode;
}
