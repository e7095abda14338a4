/** The flags that say how lines are read and judged, which every command takes. */
import type { Prefix } from '@irdb/addresses';
import { InvalidArgumentError, type Command } from 'commander';
import { WEB_OPTIONS } from '../detectors/built-in.js';
import { reasonOf } from '../system-error.js';
import { count, duration, logFormat, networks, text } from './values.js';

/** Durations are in seconds. */
export interface DetectionFlags {
  readonly config?: string;
  readonly logFormat?: readonly string[];
  readonly trustedProxy?: readonly Prefix[];
  readonly ignore?: readonly Prefix[];
  readonly ipv6Prefix?: number;
  readonly cooldown?: number;
  readonly rules?: string;
  readonly shortThreshold?: number;
  readonly shortWindow?: number;
  readonly longThreshold?: number;
  readonly longWindow?: number;
  readonly maxPaths?: number;
}

export function addDetectionFlags(command: Command): Command {
  const web = WEB_OPTIONS;
  return command
    .optionsGroup('Detection:')
    .option('-c, --config <file>', 'logs and detectors, in TOML; flags go before it', flag(text))
    .option(
      '--log-format <format>',
      'your own log_format of nginx or LogFormat of Apache; repeatable',
      repeatable((format) => [logFormat(format)]),
    )
    .option(
      '--trusted-proxy <cidr>',
      'a proxy whose forwarded addresses count; repeatable',
      repeatable(networks),
    )
    .option('--ignore <cidr>', 'never flag these clients; repeatable', repeatable(networks))
    .option(
      '--ipv6-prefix <n>',
      `count an IPv6 network of this length as one client (default: ${web.ipv6Prefix})`,
      flag(count),
    )
    .option(
      '--cooldown <time>',
      `flag a client once in this time (default: ${web.cooldownSeconds}s)`,
      flag(duration),
    )
    .optionsGroup('Web logins:')
    .option('--rules <file>', 'the requests to count, as JSON, in place of the built-in ones', flag(text))
    .option(
      '--short-threshold <n>',
      `flag above this many in the short window (default: ${web.shortThreshold})`,
      flag(count),
    )
    .option('--short-window <time>', `the short window (default: ${web.shortWindowSeconds}s)`, flag(duration))
    .option(
      '--long-threshold <n>',
      `flag above this many in the long window (default: ${web.longThreshold})`,
      flag(count),
    )
    .option('--long-window <time>', `the long window (default: ${web.longWindowSeconds}s)`, flag(duration))
    .option(
      '--max-paths <n>',
      `spare a client that asks for more distinct paths (with --rules: ${web.maxPaths})`,
      flag(count),
    );
}

/** Has commander show a reader's error beside the flag. */
export function flag<T>(read: (value: string) => T): (value: string) => T {
  return (value) => {
    try {
      return read(value);
    } catch (error) {
      throw new InvalidArgumentError(reasonOf(error));
    }
  };
}

function repeatable<T>(read: (value: string) => T[]): (value: string, earlier?: readonly T[]) => T[] {
  return (value, earlier = []) => [...earlier, ...flag(read)(value)];
}
