import type { Command } from 'commander';
import { addDirectoryFlags, hostFiles, type DirectoryFlags } from '../../host/files.js';
import { read } from './read.js';

/** Only `irdb-agent run` starts this. */
export function addCommands(program: Command): void {
  addDirectoryFlags(program.command('read', { hidden: true })).action(async (flags: DirectoryFlags) => {
    process.exitCode = await read(hostFiles(flags));
  });
}
