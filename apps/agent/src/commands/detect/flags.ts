import { parsePrefix, type Prefix } from '@irdb/addresses';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { DEFAULT_OPTIONS } from '../../detectors/counting/index.js';

const UNIT_SECONDS: Readonly<Record<string, number>> = { '': 1, s: 1, m: 60, h: 3600, d: 86_400 };
/** Node's timers end at 24.8 days. */
const LONGEST_DAYS = 24;

/** Durations are in seconds. */
export interface Flags {
  readonly follow?: true;
  readonly fromStart?: true;
  readonly stateDir?: string;
  readonly trustedProxy?: readonly Prefix[];
  readonly rules?: string;
  readonly shortThreshold: number;
  readonly shortWindow: number;
  readonly longThreshold: number;
  readonly longWindow: number;
  readonly maxPaths: number;
  readonly cooldown: number;
  readonly ignore?: readonly Prefix[];
  readonly action?: string;
  readonly actionTimeout: number;
  readonly category: string;
  readonly reportDelay: number;
}

export function addFlags(command: Command): Command {
  const defaults = DEFAULT_OPTIONS;
  return command
    .optionsGroup('Input:')
    .option('-f, --follow', 'keep reading the files as they grow and are rotated')
    .option('--from-start', 'when first following a file, read what it already holds')
    .option('--state-dir <directory>', 'where to keep offsets, counts and unsent reports', text)
    .option('--trusted-proxy <cidr>', 'a proxy whose forwarded addresses count; repeatable', networks)
    .optionsGroup('Detection:')
    .option('--rules <file>', 'the requests to count, as JSON (default: common login paths)', text)
    .option(
      '--short-threshold <n>',
      'flag above this many in the short window',
      count,
      defaults.shortThreshold,
    )
    .addOption(timeOption('--short-window', 'the short window', defaults.shortWindowSeconds))
    .option('--long-threshold <n>', 'flag above this many in the long window', count, defaults.longThreshold)
    .addOption(timeOption('--long-window', 'the long window', defaults.longWindowSeconds))
    .option('--max-paths <n>', 'spare a client that asks for more distinct paths', count, defaults.maxPaths)
    .addOption(timeOption('--cooldown', 'flag a client once in this time', defaults.cooldownSeconds))
    .option('--ignore <cidr>', 'never flag these clients; repeatable', networks)
    .optionsGroup('Output:')
    .option('--action <command>', 'a shell command to run, with the address in place of %s', text)
    .addOption(timeOption('--action-timeout', 'kill an action that takes longer', 30))
    .option('--category <slug>', 'the category of the reports', slug, 'brute_force')
    .addOption(timeOption('--report-delay', 'how long reports are collected for one request', 2));
}

/** Adds a list, separated by commas or spaces, to those of earlier flags. */
export function networks(list: string, earlier: readonly Prefix[] = []): Prefix[] {
  const prefixes = (list.match(/[^\s,]+/g) ?? []).map((item) => {
    const prefix = parsePrefix(item);
    if (!prefix) throw new InvalidArgumentError(`"${item}" is not an address or a CIDR.`);
    return prefix;
  });
  return [...earlier, ...prefixes];
}

function timeOption(flag: string, description: string, seconds: number): Option {
  return new Option(`${flag} <time>`, description).argParser(duration).default(seconds, `${seconds}s`);
}

function duration(value: string): number {
  const [, amount, unit = ''] = /^(\d+)([smhd]?)$/.exec(value) ?? [];
  const seconds = Number(amount) * (UNIT_SECONDS[unit] ?? NaN);
  if (seconds >= 1 && seconds <= LONGEST_DAYS * 86_400) return seconds;
  throw new InvalidArgumentError(`Give a time from 1s to ${LONGEST_DAYS}d, such as 90s, 15m or 2h.`);
}

function count(value: string): number {
  if (/^\d+$/.test(value)) return Number(value);
  throw new InvalidArgumentError('Give a whole number.');
}

function slug(value: string): string {
  if (/^[\w.:-]{1,255}$/.test(value)) return value;
  throw new InvalidArgumentError('A category is 1 to 255 of letters, digits and _.:-');
}

function text(value: string): string {
  if (value.trim() !== '') return value;
  throw new InvalidArgumentError('It is empty.');
}
