import type { Command } from 'commander';
import { addDirectoryFlags } from '../../host/files.js';

export function addRunCommands(program: Command): void {
  addDirectoryFlags(program.command('run')).description(
    "detect attacks, report them and enforce IRDB's list, on a host that has joined",
  );
}
