export interface DetectorOptions {
  /** A client is flagged with more than this many matching requests in the short window. */
  readonly shortThreshold: number;
  readonly shortWindowSeconds: number;
  readonly longThreshold: number;
  readonly longWindowSeconds: number;
  /** A client with more distinct paths than this is browsing, and is not flagged. */
  readonly maxPaths: number;
  readonly cooldownSeconds: number;
}

export const DEFAULT_OPTIONS: DetectorOptions = {
  shortThreshold: 20,
  shortWindowSeconds: 60,
  longThreshold: 60,
  longWindowSeconds: 3600,
  maxPaths: 2,
  cooldownSeconds: 3600,
};

/** A client's history has room for a threshold's worth of requests, so that has a limit. */
const MAX_THRESHOLD = 1_000_000;
const YEAR = 365 * 86_400;

const RANGES: readonly (readonly [keyof DetectorOptions, label: string, least: number, most: number])[] = [
  ['shortThreshold', 'short threshold', 0, MAX_THRESHOLD],
  ['shortWindowSeconds', 'short window, in seconds,', 1, YEAR],
  ['longThreshold', 'long threshold', 0, MAX_THRESHOLD],
  ['longWindowSeconds', 'long window, in seconds,', 1, YEAR],
  ['maxPaths', 'number of paths', 1, 1e9],
  ['cooldownSeconds', 'cool-down, in seconds,', 0, 100 * YEAR],
];

export function checkOptions(options: DetectorOptions): void {
  for (const [name, label, least, most] of RANGES) {
    const value = options[name];
    if (!Number.isInteger(value) || value < least || value > most) {
      throw new RangeError(`The ${label} must be a whole number from ${least} to ${most}, not ${value}.`);
    }
  }
}
