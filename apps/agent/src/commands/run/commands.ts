import type { Command } from 'commander';
import { addDirectoryFlags, hostFiles, type DirectoryFlags } from '../../host/files.js';
import { run } from './run.js';

export function addCommands(program: Command): void {
  addDirectoryFlags(program.command('run'))
    .description("detect attacks, report them and enforce IRDB's list, on a host that has joined")
    .action((flags: DirectoryFlags) => run(hostFiles(flags)));
}
