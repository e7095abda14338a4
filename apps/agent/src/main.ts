import { webcrypto } from 'node:crypto';
import { CommandError, EXIT, note } from '@irdb/terminal';
import { Command, CommanderError } from 'commander';
import { detect } from './commands/detect/detect.js';
import { addFlags, type Flags } from './commands/detect/flags.js';
import { readSettings } from './commands/detect/settings.js';

// @irdb/client uses the global `crypto`, which Node 18 lacks.
if (!Object.hasOwn(globalThis, 'crypto')) Object.assign(globalThis, { crypto: webcrypto });

const EPILOGUE = `
Environment:
  IRDB_URL, IRDB_TOKEN  an IRDB server and a reporter's token, to report to
  TRUSTED_PROXIES       as --trusted-proxy, which takes precedence

Exit status:
  0 done, 1 failed, 2 usage or invalid settings`;

const program = new Command('irdb-agent')
  .description('Finds brute-force attacks in access logs.')
  .configureOutput({ outputError: (text) => text.trimEnd().split('\n').forEach(note) })
  .showHelpAfterError('Add --help for usage.')
  .exitOverride();

addFlags(program.command('detect'))
  .description('print a line for each client that hammers a login page')
  .argument('[files...]', 'access logs, plain or gzipped (default: standard input)')
  .addHelpText('after', EPILOGUE)
  .action(async (files: string[], flags: Flags) => {
    if (files.length === 0 && process.stdin.isTTY) note('Reading standard input. Name a file to read that.');
    process.exitCode = await detect(readSettings(files, flags, process.env));
  });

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
