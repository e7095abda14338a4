import { hash } from 'node:crypto';
import { isTooWide, parsePrefix, type Prefix } from '@irdb/addresses';
import { DAY_MS } from '../../../platform/time/clock.js';
import { alertSchema, type Alert } from './log-processor.schemas.js';

/** As for the agent's detections. A report lists its address from now on, however long ago the attack was. */
const NEWS_FOR_MS = DAY_MS;
const MAX_SCENARIO_LENGTH = 200;
const SHA_256 = /^[\da-f]{64}$/;
const SERVICE = /^[\w.-]{1,40}$/;

/** What an alert says against one address or network. */
export interface Finding {
  readonly prefix: Prefix;
  readonly scenario: string;
  readonly service: string | undefined;
  /** The same whenever the alert is sent again, in whichever batch. */
  readonly identity: string;
}

export type Unfit = 'malformed' | 'simulated' | 'no_ban' | 'other_scope' | 'not_recent' | 'too_wide';

/**
 * Reads an alert, or says why it counts for nothing. A scenario's alert is about its source. One from `cscli` comes with
 * its decisions already made, and is about those: one for `decisions add`, and many for `decisions import`.
 */
export function findingsOf(item: unknown, now: number): (Finding | Unfit)[] {
  const alert = alertSchema.safeParse(item).data;
  const age = now - Date.parse(alert?.stop_at ?? '');
  if (!alert || Number.isNaN(age)) return ['malformed'];
  if (alert.simulated) return ['simulated'];
  // A replayed log that names no year can put its lines in the future.
  if (Math.abs(age) > NEWS_FOR_MS) return ['not_recent'];

  const about = {
    // PostgreSQL can store neither a NUL nor half of a surrogate pair.
    scenario: alert.scenario
      .slice(0, MAX_SCENARIO_LENGTH)
      .replace(/\p{Cc}/gu, ' ')
      .toWellFormed(),
    service: serviceOf(alert),
  };
  // CrowdSec's own log processors send no uuid, but their times are in nanoseconds.
  const alertId = digest(alert.uuid ? [alert.uuid] : [alert.scenario, alert.start_at, alert.stop_at]);
  const against = ({ scope, value }: Alert['source']): Finding | Unfit => {
    if (!/^(ip|range)$/i.test(scope)) return 'other_scope';
    const prefix = parsePrefix(value);
    if (!prefix) return 'malformed';
    return isTooWide(prefix) ? 'too_wide' : { ...about, prefix, identity: digest([alertId, value]) };
  };

  if (!alert.decisions?.length) return [asksForBan(alert) ? against(alert.source) : 'no_ban'];
  return alert.decisions.map((decision) => {
    if (decision.simulated) return 'simulated';
    return decision.type.toLowerCase() === 'ban' ? against(decision) : 'no_ban';
  });
}

/**
 * CrowdSec leaves out a `remediation` that is false, as it is for the hub's scenarios that only inform, and for
 * AppSec's alert on a single request, which has no leak speed. Any other alert that doesn't say counts.
 */
function asksForBan({ remediation, scenario_hash, leakspeed }: Alert): boolean {
  return remediation ?? !(SHA_256.test(scenario_hash ?? '') || leakspeed === '');
}

/** The rest of an event is never kept: it has user names and pieces of the log line, and so passwords. */
function serviceOf({ events }: Alert): string | undefined {
  const { meta } = Object(Array.isArray(events) ? events[0] : undefined) as { meta?: unknown };
  const pairs = (Array.isArray(meta) ? meta : []) as ({ key?: unknown; value?: unknown } | null)[];
  const service = pairs.find((pair) => pair?.key === 'service')?.value;
  return typeof service === 'string' && SERVICE.test(service) ? service : undefined;
}

/** Identities are stored, so what goes into them must stay the same from one release to the next. */
function digest(parts: readonly unknown[]): string {
  return hash('sha256', JSON.stringify(parts), 'base64url');
}
