import type { Command } from 'commander';
import { flag } from '../../config/flags.js';
import { duration } from '../../config/values.js';
import { addDirectoryFlags, hostFiles, type DirectoryFlags } from '../../host/files.js';
import type { StatusFlags } from '../status/status.js';

/** Each command loads its own code, because two of them stay in memory. */
export function addRunCommands(program: Command): void {
  addDirectoryFlags(program.command('run'))
    .description("detect attacks, report them and enforce IRDB's list, on a host that has joined")
    .action(async (flags: DirectoryFlags) => {
      const { run } = await import('./run.js');
      await run(hostFiles(flags));
    });

  addDirectoryFlags(program.command('read', { hidden: true })).action(async (flags: DirectoryFlags) => {
    const { read } = await import('../read/read.js');
    process.exitCode = await read(hostFiles(flags));
  });

  addDirectoryFlags(program.command('status'))
    .description(
      'say what is read, found and enforced, and what is wrong; the exit status is 1 if anything is',
    )
    .option('--json', 'print it as one object')
    .option('--wait <time>', 'wait this long for all to be well', flag(duration))
    .action(async (flags: DirectoryFlags & StatusFlags) => {
      const { status } = await import('../status/status.js');
      process.exitCode = await status(hostFiles(flags), flags);
    });
}
