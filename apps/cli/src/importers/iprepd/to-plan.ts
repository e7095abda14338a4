import type { NotTaken, Plan, PlannedCredential } from '../plan.js';
import { SECTIONS, SETTINGS, type Config } from './config.js';

const DEFAULT_IPV6_PREFIX = 64;
const MAX_POINTS = 100;
const MAX_INTERVAL_SECONDS = 366 * 86_400;
const UNKNOWN = 'iprepd has no such setting';

const REASONS = new Map([
  ['listen', 'set IPREPD_PORT and BIND_HOST on the server'],
  ['redis', "IRDB keeps reputations in PostgreSQL; bring iprepd's over with --dump"],
  ['statsd', 'IRDB has its metrics at /metrics'],
  ['sync', 'firewalls pull their lists from IRDB'],
  ['versionresponse', '/__version__ describes IRDB'],
]);

/** `ipv6Prefix` is the server's own, which an import can't change. */
export function toPlan(config: Config, ipv6Prefix: number): Plan {
  const { auth, violations, decay, exceptions } = config;
  const recovery = decay && toRecovery(decay.points, decay.interval);
  const notTaken: NotTaken[] = [
    ...others('', config, SETTINGS),
    ...others('auth.', auth, SECTIONS.auth).map((each) => ({ ...each, isBlocking: true })),
    ...violations.flatMap((each, at) => others(`violations.${at}.`, each, SECTIONS.violation)),
    ...others('decay.', decay ?? {}, SECTIONS.decay),
    ...others('exceptions.', exceptions, SECTIONS.exceptions).map((each) => ({ ...each, isBlocking: true })),
  ];
  if (auth.disableauth) {
    const reason = 'IRDB always asks for a credential; give each client one';
    notTaken.push({ setting: 'auth.disableauth', reason, isBlocking: true });
  }
  if (decay && !recovery)
    notTaken.push({ setting: 'decay', reason: 'IRDB takes 0 points or more, at most a year apart' });
  const wanted = config.ip6prefix || DEFAULT_IPV6_PREFIX;
  if (wanted !== ipv6Prefix) {
    const reason = `the server groups IPv6 by /${ipv6Prefix}; restart it with IPV6_PREFIX=${wanted}`;
    notTaken.push({ setting: 'ip6prefix', reason });
  }

  return {
    source: 'iprepd',
    // iprepd tries the read-write ones first too.
    credentials: [
      ...toCredentials(auth.hawk, 'hawk', false),
      ...toCredentials(auth.apikey, 'api_key', false),
      ...toCredentials(auth.rohawk, 'hawk', true),
      ...toCredentials(auth.roapikey, 'api_key', true),
    ],
    violations: violations.map(({ name, penalty, decreaselimit }) => ({
      name,
      penalty,
      decreaseLimit: decreaselimit,
    })),
    recovery,
    exceptionFiles: exceptions.file,
    aws: exceptions.aws,
    notTaken,
  };
}

function toCredentials(
  entries: readonly (readonly [string, string])[],
  scheme: PlannedCredential['scheme'],
  readOnly: boolean,
): PlannedCredential[] {
  return entries.map(([name, secret]) => ({ scheme, name, secret, readOnly }));
}

/** IRDB counts in whole seconds, so 1 point in 1.5 s becomes 2 in 3 s: the same rate, in larger steps. */
function toRecovery(points: number, intervalMs: number): Plan['recovery'] {
  if (points < 0 || intervalMs > MAX_INTERVAL_SECONDS * 1000) return undefined;
  const step = Math.min(points, MAX_POINTS);
  for (let times = 1; times * step <= MAX_POINTS && times <= 1000; times++) {
    const seconds = (times * intervalMs) / 1000;
    if (Number.isInteger(seconds)) return { points: times * step, intervalSeconds: seconds };
  }
  const intervalSeconds = Math.max(1, Math.round(intervalMs / 1000));
  return {
    points: Math.min(MAX_POINTS, Math.round((step * intervalSeconds * 1000) / intervalMs)),
    intervalSeconds,
  };
}

function others(prefix: string, section: object, known: object): NotTaken[] {
  return Object.keys(section)
    .filter((name) => !Object.hasOwn(known, name))
    .map((name) => ({ setting: prefix + name, reason: REASONS.get(prefix + name) ?? UNKNOWN }));
}
