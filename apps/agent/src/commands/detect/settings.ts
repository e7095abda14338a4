import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Prefix } from '@irdb/addresses';
import { CommandError } from '@irdb/terminal';
import { checkOptions, type DetectorOptions } from '../../detectors/counting/options.js';
import { BUILT_IN_RULES, parseRules, type RequestRules } from '../../detectors/http-login/index.js';
import { STDIN } from '../../input/read-lines.js';
import type { ActionOptions } from '../../outputs/actions.js';
import type { Server } from '../../outputs/reports.js';
import { reasonOf } from '../../system-error.js';
import { networks, type Flags } from './flags.js';

export interface Settings {
  /** Each once. Absolute if they are followed. */
  readonly logs: readonly string[];
  /** `stream` is standard input with `--follow`: it has no offsets to keep, but a signal is its normal end. */
  readonly mode: 'batch' | 'stream' | 'follow';
  readonly fromStart: boolean;
  readonly stateDirectory: string | undefined;
  readonly trustedProxies: readonly Prefix[];
  readonly ignored: readonly Prefix[];
  readonly rules: RequestRules;
  readonly detector: DetectorOptions;
  readonly action: ActionOptions | undefined;
  readonly server: Server | undefined;
}

/** Checks all that can be checked before a line is read. */
export function readSettings(files: readonly string[], flags: Flags, env: NodeJS.ProcessEnv): Settings {
  if (flags.fromStart && !flags.follow) throw usage('--from-start needs --follow.');
  return {
    ...inputOf(files, flags),
    fromStart: flags.fromStart ?? false,
    stateDirectory: flags.stateDir,
    trustedProxies: flags.trustedProxy ?? named('TRUSTED_PROXIES', () => networks(env.TRUSTED_PROXIES ?? '')),
    ignored: flags.ignore ?? [],
    rules: rulesOf(flags.rules),
    detector: detectorOf(flags),
    action: flags.action ? { command: flags.action, timeoutMs: flags.actionTimeout * 1000 } : undefined,
    server: serverOf(flags, env),
  };
}

function inputOf(files: readonly string[], { follow }: Flags): Pick<Settings, 'logs' | 'mode'> {
  if (files.every((file) => file === STDIN)) return { logs: [STDIN], mode: follow ? 'stream' : 'batch' };
  const byPath = new Map(files.map((file) => [resolve(file), file]));
  if (!follow) return { logs: [...byPath.values()], mode: 'batch' };
  if (files.includes(STDIN)) throw usage('--follow takes files or standard input, not both.');
  return { logs: [...byPath.keys()], mode: 'follow' };
}

function detectorOf(flags: Flags): DetectorOptions {
  const options = {
    shortThreshold: flags.shortThreshold,
    shortWindowSeconds: flags.shortWindow,
    longThreshold: flags.longThreshold,
    longWindowSeconds: flags.longWindow,
    maxPaths: flags.maxPaths,
    cooldownSeconds: flags.cooldown,
  };
  named('Invalid flag', () => checkOptions(options));
  return options;
}

function rulesOf(path: string | undefined): RequestRules {
  return path === undefined ? BUILT_IN_RULES : named(`--rules ${path}`, () => parseRules(readFileSync(path)));
}

/** Neither value is ever quoted: they may have been swapped. */
function serverOf({ category, reportDelay }: Flags, env: NodeJS.ProcessEnv): Server | undefined {
  const url = env.IRDB_URL?.trim().replace(/\/+$/, '');
  const token = env.IRDB_TOKEN?.trim();
  if (!url && !token) return undefined;
  if (!url || !token) {
    const [present, missing] = url ? ['IRDB_URL', 'IRDB_TOKEN'] : ['IRDB_TOKEN', 'IRDB_URL'];
    throw usage(`${present} is set, but ${missing} is not. Set both to report, or neither.`);
  }
  if (!/^https?:\/\/[^/@]+(\/|$)/i.test(url) || !URL.canParse(url)) {
    throw usage('IRDB_URL must start with http:// or https://, and hold no user name or password.');
  }
  if (!/^[\x21-\x7e]+$/.test(token))
    throw usage('IRDB_TOKEN holds a space or another character that no token has.');
  return { url, token, category, delayMs: reportDelay * 1000 };
}

function named<T>(setting: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw usage(`${setting}: ${reasonOf(error)}`);
  }
}

function usage(message: string): CommandError {
  return new CommandError('usage', message);
}
