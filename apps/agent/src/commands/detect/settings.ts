import { resolve } from 'node:path';
import { CommandError } from '@irdb/terminal';
import { detectionOf, readConfig, type DetectionSettings } from '../../config/detection.js';
import { isServerUrl } from '../../host/credentials.js';
import { STDIN } from '../../input/read-lines.js';
import type { ActionOptions } from '../../outputs/actions.js';
import type { Server } from '../../outputs/reports.js';
import type { Flags } from './flags.js';

export interface Settings extends DetectionSettings {
  /** Each once. Absolute if they are followed. */
  readonly logs: readonly string[];
  /** `stream` is standard input with `--follow`: it has no offsets to keep, but a signal is its normal end. */
  readonly mode: 'batch' | 'stream' | 'follow';
  /** Whether systemd's journal is read too. */
  readonly journal: boolean;
  readonly fromStart: boolean;
  readonly stateDirectory: string | undefined;
  readonly action: ActionOptions | undefined;
  readonly server: Server | undefined;
}

/** Checks all that can be checked before a line is read. */
export function readSettings(files: readonly string[], flags: Flags, env: NodeJS.ProcessEnv): Settings {
  if (flags.fromStart && !flags.follow) throw usage('--from-start needs --follow.');
  const config = readConfig(flags);
  // Files on the command line stand in place of all the config's sources.
  const sources = files.length > 0 ? { logs: files, journal: false } : config;
  const journal = flags.journal ?? sources.journal;
  return {
    ...inputOf(sources.logs, flags.follow ?? false, journal),
    ...detectionOf(flags, config, env),
    journal,
    fromStart: flags.fromStart ?? false,
    stateDirectory: flags.stateDir,
    action: flags.action ? { command: flags.action, timeoutMs: flags.actionTimeout * 1000 } : undefined,
    server: serverOf(flags, env),
  };
}

function inputOf(
  files: readonly string[],
  follow: boolean,
  journal: boolean,
): Pick<Settings, 'logs' | 'mode'> {
  if (journal && files.length === 0) return { logs: [], mode: follow ? 'follow' : 'batch' };
  if (journal && follow && files.includes(STDIN))
    throw usage('--follow takes the journal or standard input, not both.');
  if (files.every((file) => file === STDIN)) return { logs: [STDIN], mode: follow ? 'stream' : 'batch' };
  const byPath = new Map(files.map((file) => [resolve(file), file]));
  if (!follow) return { logs: [...byPath.values()], mode: 'batch' };
  if (files.includes(STDIN)) throw usage('--follow takes files or standard input, not both.');
  return { logs: [...byPath.keys()], mode: 'follow' };
}

/** Neither value is ever quoted: they may have been swapped. */
function serverOf({ category, reportDelay, sendOld }: Flags, env: NodeJS.ProcessEnv): Server | undefined {
  const url = env.IRDB_URL?.trim().replace(/\/+$/, '');
  const token = env.IRDB_TOKEN?.trim();
  if (!url && !token) return undefined;
  if (!url || !token) {
    const [present, missing] = url ? ['IRDB_URL', 'IRDB_TOKEN'] : ['IRDB_TOKEN', 'IRDB_URL'];
    throw usage(`${present} is set, but ${missing} is not. Set both to report, or neither.`);
  }
  if (!isServerUrl(url)) {
    throw usage('IRDB_URL must start with http:// or https://, and hold no user name or password.');
  }
  if (!/^[\x21-\x7e]+$/.test(token))
    throw usage('IRDB_TOKEN holds a space or another character that no token has.');
  return { url, token, category, sendsOld: sendOld ?? false, delayMs: reportDelay * 1000 };
}

function usage(message: string): CommandError {
  return new CommandError('usage', message);
}
