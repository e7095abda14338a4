#!/usr/bin/env node
import { EXIT, note } from '@irdb/terminal';
import { Command, CommanderError } from 'commander';
import { addAddressCommands } from './commands/addresses.js';
import { addBackupCommands } from './commands/backup.js';
import { addConsumerCommands } from './commands/consumers.js';
import { addEntryCommands } from './commands/entries.js';
import { addExceptionsCommand } from './commands/exceptions.js';
import { addFeedCommands } from './commands/feeds.js';
import { addHostCommands } from './commands/hosts.js';
import { addImportCommand } from './commands/import.js';
import { addListCommand } from './commands/list.js';
import { addPartCommands } from './commands/parts.js';
import { addReportCommand } from './commands/report.js';
import { addReporterCommands } from './commands/reporters.js';
import { addResetAdminCommand } from './commands/reset-admin.js';
import { addTokenCommands } from './commands/tokens.js';
import { addWhyCommand } from './commands/why.js';
import { commandErrorOf } from './connection/refusal.js';
import { defaultDataDir } from './local/data-dir.js';
import { VERSION } from './local/package.js';
import { watchOutput, wantsJson } from './terminal/output.js';

// Set here, so that the server and every other command agree on it.
process.env.DATA_DIR ||= defaultDataDir();

const EPILOGUE = `
Environment:
  IRDB_URL    the API's address, such as https://irdb.example.org
  IRDB_TOKEN  the token to use
  DATA_DIR    the data of a server on this machine, for which neither of the
              other two is needed (default: ~/.local/share/irdb, or ./data in
              a checkout)

Exit status:
  0 done, 1 refused or failed, 2 usage or invalid input, 3 not authorised,
  4 server unreachable or unavailable`;

const program = new Command('irdb')
  .description('IRDB, a self-hosted IP reputation service.')
  .version(VERSION)
  .option('--json', 'print the result as JSON')
  .configureHelp({ showGlobalOptions: true })
  .configureOutput({ outputError: (text) => text.trimEnd().split('\n').forEach(note) })
  .showHelpAfterError('Add --help for usage.')
  .addHelpText('after', EPILOGUE)
  .exitOverride();

program.commandsGroup('Server:');
program
  .command('serve')
  .description('run the server; settings come from the environment')
  .option('--no-console', 'leave the web console out')
  .option('--no-scheduler', 'leave the scheduler out, as on all replicas but one')
  // Loaded on demand: the server's dependencies take a second that other commands shouldn't pay.
  .action(async (options: { console: boolean; scheduler: boolean }) => {
    const { serve } = await import('./serve/serve.js');
    await serve({ json: wantsJson(program), withConsole: options.console, withScheduler: options.scheduler });
  });
addPartCommands(program);
addBackupCommands(program);
addResetAdminCommand(program);

program.commandsGroup('Hosts:');
addHostCommands(program);

program.commandsGroup('Addresses:');
addWhyCommand(program);
addAddressCommands(program);
addReportCommand(program);

program.commandsGroup('Lists:');
addListCommand(program);
addEntryCommands(program);
addExceptionsCommand(program);
addFeedCommands(program);
addImportCommand(program);

program.commandsGroup('Access:');
addReporterCommands(program);
addConsumerCommands(program);
addTokenCommands(program);

watchOutput();
try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT.usage;
  } else {
    const expected = commandErrorOf(error);
    if (!expected) throw error;
    note(`error: ${expected.message}`);
    process.exitCode = EXIT[expected.kind];
  }
}
