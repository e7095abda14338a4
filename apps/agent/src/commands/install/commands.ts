import type { Command } from 'commander';
import { addJoinArguments, invitationOf, type JoinFlags } from '../join/invitation.js';
import { install } from './install.js';
import { SYSTEM_PATH } from './system.js';
import { uninstall } from './uninstall.js';

export function addCommands(program: Command): void {
  addJoinArguments(program.command('install'))
    .description('join, and install or upgrade this program as a service')
    .hook('preAction', useSystemPath)
    .action(async (url: string, code: string | undefined, flags: JoinFlags) => {
      process.exitCode = await install(invitationOf(url, code, flags));
    });

  program
    .command('uninstall')
    .description('leave IRDB, and remove the service with its firewall rules, files and user')
    .option('--keep-packages', 'leave the packages that the install script added')
    .hook('preAction', useSystemPath)
    .action((flags: { keepPackages?: true }) => uninstall(flags.keepPackages ?? false));
}

/** So that both find the same firewall tools as the service. */
function useSystemPath(): void {
  process.env.PATH = SYSTEM_PATH;
}
