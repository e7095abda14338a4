import { webcrypto } from 'node:crypto';
import { CommandError, EXIT, note } from '@irdb/terminal';
import { Command, CommanderError } from 'commander';
import { detect } from './commands/detect/detect.js';
import { addFlags, type Flags } from './commands/detect/flags.js';
import { readSettings } from './commands/detect/settings.js';
import { explain } from './commands/explain/explain.js';
import { addInstallCommands } from './commands/install/commands.js';
import { addJoinCommand } from './commands/join/commands.js';
import { addRunCommands } from './commands/run/commands.js';
import { detectionOf, readConfig } from './config/detection.js';
import { addDetectionFlags, type DetectionFlags } from './config/flags.js';
import { STDIN } from './input/read-lines.js';

// @irdb/client uses the global `crypto`, which Node 18 lacks.
if (!Object.hasOwn(globalThis, 'crypto')) Object.assign(globalThis, { crypto: webcrypto });

const EPILOGUE = `
Environment:
  IRDB_URL, IRDB_TOKEN  an IRDB server and a reporter's token, to report to
  TRUSTED_PROXIES       as --trusted-proxy, which takes precedence

Exit status:
  0 done, 1 failed, 2 usage or invalid settings`;

const program = new Command('irdb-agent')
  .description("Finds attacks in the logs of SSH, mail and web servers, and enforces IRDB's list.")
  .configureOutput({ outputError: (text) => text.trimEnd().split('\n').forEach(note) })
  .showHelpAfterError('Add --help for usage.')
  .exitOverride();

addInstallCommands(program);
addJoinCommand(program);
addRunCommands(program);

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

function noteTerminal(logs: readonly string[]): void {
  if (logs.includes(STDIN) && process.stdin.isTTY) note('Reading standard input. Name a file to read that.');
}

process.stderr.on('error', () => undefined);
program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT.usage;
  } else if (error instanceof CommandError) {
    note(`error: ${error.message}`);
    process.exitCode = EXIT[error.kind];
  } else {
    throw error;
  }
});
