import { note } from '@irdb/terminal';
import type { Command } from 'commander';
import { detectionOf, readConfig } from '../../config/detection.js';
import { addDetectionFlags, type DetectionFlags } from '../../config/flags.js';
import { STDIN } from '../../input/read-lines.js';
import { explain } from '../explain/explain.js';
import { detect } from './detect.js';
import { addFlags, type Flags } from './flags.js';
import { readSettings } from './settings.js';

const EPILOGUE = `
Environment:
  IRDB_URL, IRDB_TOKEN  an IRDB server and a reporter's token, to report to
  TRUSTED_PROXIES       as --trusted-proxy, which takes precedence

Exit status:
  0 done, 1 failed, 2 usage or invalid settings`;

export function addCommands(program: Command): void {
  addFlags(program.command('detect'))
    .description(
      'print a line for each client that guesses passwords, tries to relay mail or scans for secrets',
    )
    .argument('[files...]', 'logs, plain or gzipped, or patterns in quotes (default: standard input)')
    .addHelpText('after', EPILOGUE)
    .action(async (files: string[], flags: Flags) => {
      const settings = readSettings(files, flags, process.env);
      noteTerminal(settings.logs);
      process.exitCode = await detect(settings);
    });

  addDetectionFlags(
    program.command('explain').option('--json', 'print {line, service, kind, ip} for each event'),
  )
    .description('show what each line of a log becomes, or why nothing')
    .argument('[file]', 'a log, plain or gzipped (default: standard input)')
    .action(async (file: string = STDIN, flags: DetectionFlags & { json?: true }) => {
      const settings = detectionOf(flags, readConfig(flags), process.env);
      noteTerminal([file]);
      await explain(file, settings, flags.json ?? false);
    });
}

function noteTerminal(logs: readonly string[]): void {
  if (logs.includes(STDIN) && process.stdin.isTTY) note('Reading standard input. Name a file to read that.');
}
