import { readFileSync } from 'node:fs';
import type { Prefix } from '@irdb/addresses';
import { CommandError } from '@irdb/terminal';
import { BUILT_IN, GUESSING, WEB_HAMMERING, WEB_LOGIN, WEB_OPTIONS } from '../detectors/built-in.js';
import { checkOptions, type CountingOptions } from '../detectors/counting/options.js';
import type { Detector } from '../detectors/detector.js';
import { parseRules } from '../detectors/request-rules/parse-rules.js';
import { countingBy } from '../detectors/request-rules/request-rules.js';
import type { ReaderOptions } from '../parsers/log-reader.js';
import { reasonOf } from '../system-error.js';
import { parseConfig, type Config } from './config-file.js';
import type { DetectionFlags } from './flags.js';
import { networks } from './values.js';

/** How lines are read and judged. */
export interface DetectionSettings extends ReaderOptions {
  readonly ignored: readonly Prefix[];
  readonly detectors: readonly Detector[];
}

export function readConfig({ config: path }: DetectionFlags): Config {
  return path === undefined ? parseConfig(Buffer.of(), '') : readConfigFile(path, `--config ${path}`);
}

export function readConfigFile(path: string, shownAs = path): Config {
  return named(shownAs, () => parseConfig(readFileSync(path), path));
}

/** Flags go before the config file, and that before the environment. Lists of what to spare or read add up. */
export function detectionOf(
  flags: DetectionFlags,
  config: Config,
  env: NodeJS.ProcessEnv,
): DetectionSettings {
  const ofEnvironment = (): Prefix[] => named('TRUSTED_PROXIES', () => networks(env.TRUSTED_PROXIES ?? ''));
  const detectors = withRules(config.detectors, flags.rules).map((detector) => {
    const options = withFlags(detector, { ipv6Prefix: config.ipv6Prefix, ...flags });
    named('Invalid setting', () => checkOptions(options));
    return { ...detector, options };
  });
  return {
    trustedProxies: flags.trustedProxy ?? config.trustedProxies ?? ofEnvironment(),
    ignored: [...config.ignored, ...(flags.ignore ?? [])],
    logFormats: [...(flags.logFormat ?? []), ...config.logFormats],
    ownServices: config.ownServices,
    detectors,
  };
}

/** Turns an Error into one of usage, which names the setting. */
function named<T>(setting: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new CommandError('usage', `${setting}: ${reasonOf(error)}`);
  }
}

/** A rule file takes the place of all the built-in web detectors, and the method is then rate and cardinality alone. */
function withRules(detectors: readonly Detector[], path: string | undefined): readonly Detector[] {
  if (path === undefined) return detectors;
  const rules = named(`--rules ${path}`, () => parseRules(readFileSync(path)));
  const login = detectors.find(({ name }) => name === WEB_LOGIN) ?? {
    ...GUESSING,
    name: WEB_LOGIN,
    options: WEB_OPTIONS,
  };
  const replaced = BUILT_IN.filter(({ services }) => services.includes('http')).map(({ name }) => name);
  return [
    ...detectors.filter(({ name }) => !replaced.includes(name)),
    { ...login, ...countingBy(rules), heedsLogins: false, options: { ...login.options, browsing: 'spares' } },
  ];
}

function withFlags({ name, options }: Detector, flags: DetectionFlags): CountingOptions {
  const general = {
    ...options,
    cooldownSeconds: flags.cooldown ?? options.cooldownSeconds,
    ipv6Prefix: flags.ipv6Prefix ?? options.ipv6Prefix,
  };
  if (name !== WEB_LOGIN && name !== WEB_HAMMERING) return general;
  // Hammering is judged by the short window alone.
  const { longThreshold, longWindow }: DetectionFlags = name === WEB_LOGIN ? flags : {};
  return {
    ...general,
    shortThreshold: flags.shortThreshold ?? options.shortThreshold,
    shortWindowSeconds: flags.shortWindow ?? options.shortWindowSeconds,
    longThreshold: longThreshold ?? options.longThreshold,
    longWindowSeconds: longWindow ?? options.longWindowSeconds,
    ...(flags.maxPaths !== undefined && { maxPaths: flags.maxPaths, browsing: 'spares' }),
  };
}
