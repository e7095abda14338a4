import type { Command } from 'commander';
import { addDirectoryFlags, hostFiles, type DirectoryFlags } from '../../host/files.js';
import { addJoinArguments, invitationOf, type JoinFlags } from './invitation.js';
import { join } from './join.js';

export function addCommands(program: Command): void {
  addDirectoryFlags(addJoinArguments(program.command('join')))
    .description("trade a code for this host's tokens, find its logs, and write its config")
    .action((url: string, code: string | undefined, flags: JoinFlags & DirectoryFlags) =>
      join(invitationOf(url, code, flags), hostFiles(flags)),
    );
}
