import type { Kind, LogEvent } from '../events/event.js';
import type { CountingOptions } from './counting/options.js';
import { SHARES, WHOLE } from './counting/shares.js';
import type { Detector } from './detector.js';

const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];
const MAIL = ['postfix', 'dovecot', 'exim'];

export const WEB_LOGIN = 'http-login';
export const WEB_HAMMERING = 'http-hammering';

/** The fifth attempt in ten minutes flags, or the tenth in a day. A user's own pattern starts with these too. */
export const LOGIN_OPTIONS: CountingOptions = {
  shortThreshold: 4,
  shortWindowSeconds: 10 * MINUTE,
  longThreshold: 9,
  longWindowSeconds: DAY,
  cooldownSeconds: HOUR,
  ipv6Prefix: 64,
  maxPaths: 2,
  browsing: 'nothing',
};

/** Higher, because an access log often doesn't show whether a login failed. */
export const WEB_OPTIONS: CountingOptions = {
  ...LOGIN_OPTIONS,
  shortThreshold: 20,
  shortWindowSeconds: MINUTE,
  longThreshold: 60,
  longWindowSeconds: HOUR,
  browsing: 'excuses',
};

/** Mail programs try a wrong password again by themselves. */
const MAIL_OPTIONS: CountingOptions = { ...LOGIN_OPTIONS, longThreshold: 19 };

/** For a detector of guessed passwords. */
export const GUESSING = {
  category: 'brute_force',
  heedsLogins: true,
  counts: ofKind('auth_failure'),
} as const;

function ofKind(wanted: Kind): (event: LogEvent) => boolean {
  return ({ kind }) => kind === wanted;
}

const webLogin: Detector = {
  ...GUESSING,
  name: WEB_LOGIN,
  services: ['http'],
  options: WEB_OPTIONS,
  counts: ({ kind, doubt }) => (kind === 'auth_failure' || kind === 'auth_attempt') && doubt !== 'polling',
  shareOf: ({ doubt }) => (doubt === 'jetpack' ? SHARES.jetpack : WHOLE),
};

/** A monitor or a stale tab can go on all day, but not this fast. So there is no long window. */
const webHammering: Detector = {
  ...GUESSING,
  name: WEB_HAMMERING,
  services: ['http'],
  options: { ...WEB_OPTIONS, longThreshold: Infinity, longWindowSeconds: 1 },
  heedsLogins: false,
  counts: ({ doubt }) => doubt === 'polling',
};

export const BUILT_IN: readonly Detector[] = [
  { ...GUESSING, name: 'ssh', services: ['ssh'], options: LOGIN_OPTIONS },
  { ...GUESSING, name: 'mail-login', services: MAIL, options: MAIL_OPTIONS },
  {
    name: 'mail-relay',
    services: MAIL,
    category: 'spam',
    options: MAIL_OPTIONS,
    heedsLogins: true,
    counts: ofKind('relay_attempt'),
  },
  webLogin,
  webHammering,
  {
    name: 'http-scan',
    services: ['http'],
    category: 'scanner',
    options: { ...LOGIN_OPTIONS, longThreshold: 14, longWindowSeconds: HOUR },
    heedsLogins: false,
    counts: ofKind('probe'),
  },
];
