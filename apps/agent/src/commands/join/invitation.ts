import { readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { CommandError } from '@irdb/terminal';
import type { Command } from 'commander';
import { isServerUrl } from '../../host/credentials.js';
import { reasonOf } from '../../system-error.js';
import { decodeText } from '../../text-file.js';

export interface JoinFlags {
  readonly name?: string;
  readonly codeFile?: string;
  readonly allowSsh?: boolean;
}

/** Where to join, and how. */
export interface Invitation {
  /** With no slash at its end. */
  readonly url: string;
  /** A host that has joined needs none. */
  readonly code: string | undefined;
  readonly name: string;
  /** Undefined if the person is to be asked. */
  readonly allowSsh: boolean | undefined;
}

export function addJoinArguments(command: Command): Command {
  return command
    .argument('<url>', "the address of IRDB's API")
    .argument('[code]', 'from "Add host" or `irdb hosts add`; a host that has joined needs none')
    .option('--name <name>', "this host's name in IRDB (default: its host name)")
    .option('--code-file <file>', 'read the code from a file, which keeps it out of the process list')
    .option('--allow-ssh', 'allowlist the address of this SSH session without asking')
    .option('--no-allow-ssh', 'neither ask nor allowlist');
}

/** A bad URL is never quoted: it may be the code, or hold a password. */
export function invitationOf(url: string, code: string | undefined, flags: JoinFlags): Invitation {
  if (!isServerUrl(url) || /[\s?#]/.test(url)) {
    throw new CommandError(
      'usage',
      'The URL comes first. It must start with http:// or https://, and hold no user name, password or query.',
    );
  }
  const given = (flags.codeFile === undefined ? code : readCode(flags.codeFile))?.trim();
  return {
    url: url.replace(/\/+$/, ''),
    code: given === '' ? undefined : given,
    name: flags.name ?? hostname(),
    allowSsh: flags.allowSsh,
  };
}

function readCode(path: string): string {
  try {
    return decodeText(readFileSync(path), 'The file');
  } catch (error) {
    throw new CommandError('usage', `Cannot read the file of --code-file: ${reasonOf(error)}.`);
  }
}
