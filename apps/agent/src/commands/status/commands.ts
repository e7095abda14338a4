import type { Command } from 'commander';
import { flag } from '../../config/flags.js';
import { duration } from '../../config/values.js';
import { addDirectoryFlags, hostFiles, type DirectoryFlags } from '../../host/files.js';
import { status, type StatusFlags } from './status.js';

export function addCommands(program: Command): void {
  addDirectoryFlags(program.command('status'))
    .description(
      'say what is read, found and enforced, and what is wrong; the exit status is 1 if anything is',
    )
    .option('--json', 'print it as one object')
    .option('--wait <time>', 'wait this long for all to be well', flag(duration))
    .action(async (flags: DirectoryFlags & StatusFlags) => {
      process.exitCode = await status(hostFiles(flags), flags);
    });
}
