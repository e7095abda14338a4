export interface CountingOptions {
  /** A client is flagged with more than this many attempts in the short window. */
  readonly shortThreshold: number;
  readonly shortWindowSeconds: number;
  /** Infinity where there is no long window. */
  readonly longThreshold: number;
  readonly longWindowSeconds: number;
  readonly cooldownSeconds: number;
  /** The addresses of an IPv6 network of this length are one client. */
  readonly ipv6Prefix: number;
  /** A client with more distinct paths than this is browsing. */
  readonly maxPaths: number;
  /**
   * What browsing does for a client. `spares`: it is not flagged in that visit. `excuses`: its attempts count for
   * little, for as long as it fetches a page for each.
   */
  readonly browsing: 'spares' | 'excuses' | 'nothing';
}

/** A client's history has room for a threshold's worth of requests, so that has a limit. */
const MAX_THRESHOLD = 1_000_000;
const YEAR = 365 * 86_400;

type Amount = Exclude<keyof CountingOptions, 'browsing'>;

const RANGES: readonly (readonly [Amount, label: string, least: number, most: number])[] = [
  ['shortThreshold', 'short threshold', 0, MAX_THRESHOLD],
  ['shortWindowSeconds', 'short window, in seconds,', 1, YEAR],
  ['longThreshold', 'long threshold', 0, MAX_THRESHOLD],
  ['longWindowSeconds', 'long window, in seconds,', 1, YEAR],
  ['maxPaths', 'number of paths', 1, 1e9],
  ['cooldownSeconds', 'cool-down, in seconds,', 0, 100 * YEAR],
  ['ipv6Prefix', 'IPv6 prefix', 32, 128],
];

export function checkOptions(options: CountingOptions): void {
  for (const [name, label, least, most] of RANGES) {
    const value = options[name];
    if (name === 'longThreshold' && value === Infinity) continue;
    if (!Number.isInteger(value) || value < least || value > most) {
      throw new RangeError(`The ${label} must be a whole number from ${least} to ${most}, not ${value}.`);
    }
  }
}
