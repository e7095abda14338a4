import './node-18.js';
import { CommandError, EXIT, note } from '@irdb/terminal';
import { Command, CommanderError } from 'commander';

interface Group {
  readonly names: readonly string[];
  load(): Promise<{ addCommands: (program: Command) => void }>;
}

/** Only the code of the command that is asked for is loaded, because `run` and `read` stay in memory. */
const GROUPS: readonly Group[] = [
  { names: ['install', 'uninstall'], load: () => import('./commands/install/commands.js') },
  { names: ['join'], load: () => import('./commands/join/commands.js') },
  { names: ['run'], load: () => import('./commands/run/commands.js') },
  { names: ['read'], load: () => import('./commands/read/commands.js') },
  { names: ['status'], load: () => import('./commands/status/commands.js') },
  { names: ['detect', 'explain'], load: () => import('./commands/detect/commands.js') },
];

async function main(): Promise<void> {
  const program = new Command('irdb-agent')
    .description("Finds attacks in the logs of SSH, mail and web servers, and enforces IRDB's list.")
    .configureOutput({ outputError: (text) => text.trimEnd().split('\n').forEach(note) })
    .showHelpAfterError('Add --help for usage.')
    .exitOverride();
  const asked = GROUPS.find(({ names }) => names.includes(process.argv[2] ?? ''));
  for (const group of asked ? [asked] : GROUPS) (await group.load()).addCommands(program);
  await program.parseAsync();
}

process.stderr.on('error', () => undefined);
main().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT.usage;
  } else if (error instanceof CommandError) {
    note(`error: ${error.message}`);
    process.exitCode = EXIT[error.kind];
  } else {
    throw error;
  }
});
