import { Option, type Command } from 'commander';
import { addDetectionFlags, flag, type DetectionFlags } from '../../config/flags.js';
import { duration, slug, text } from '../../config/values.js';

/** Durations are in seconds. */
export interface Flags extends DetectionFlags {
  readonly follow?: true;
  readonly journal?: true;
  readonly fromStart?: true;
  readonly stateDir?: string;
  readonly action?: string;
  readonly actionTimeout: number;
  readonly category?: string;
  readonly reportDelay: number;
  readonly sendOld?: true;
}

export function addFlags(command: Command): Command {
  command
    .optionsGroup('Input:')
    .option('-f, --follow', 'keep reading the logs as they grow and are rotated')
    .option('--journal', "read systemd's journal")
    .option('--from-start', 'when first following a log, read what it already holds')
    .option('--state-dir <directory>', 'where to keep offsets, counts and unsent reports', flag(text));
  return addDetectionFlags(command)
    .optionsGroup('Output:')
    .option('--action <command>', 'a shell command to run, with the address in place of %s', flag(text))
    .addOption(timeOption('--action-timeout', 'kill an action that takes longer', 30))
    .option('--category <slug>', "the category of all reports (default: each detector's own)", flag(slug))
    .addOption(timeOption('--report-delay', 'how long reports are collected for one request', 2))
    .option('--send-old', 'also report attacks that are over a day old, or undated');
}

function timeOption(name: string, description: string, seconds: number): Option {
  return new Option(`${name} <time>`, description).argParser(flag(duration)).default(seconds, `${seconds}s`);
}
