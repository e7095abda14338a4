import { join, resolve } from 'node:path';
import type { Command } from 'commander';

export const USUAL_DIRECTORIES = { configDir: '/etc/irdb-agent', stateDir: '/var/lib/irdb-agent' };
/** The install makes this user, as whom logs are read. */
export const READER_USER = 'irdb-agent';

export interface DirectoryFlags {
  readonly configDir: string;
  readonly stateDir: string;
}

/** Where a joined host keeps its files. All paths are absolute. */
export interface HostFiles extends DirectoryFlags {
  /** The logs and the detectors, for a person to read and edit. */
  readonly config: string;
  /** IRDB's address and the tokens, for root only. */
  readonly credentials: string;
  /** The reader's offsets, counts and spool. It can write nowhere else. */
  readonly readerState: string;
}

export function addDirectoryFlags(command: Command): Command {
  const { configDir, stateDir } = USUAL_DIRECTORIES;
  return command
    .option('--config-dir <directory>', 'where the config and the tokens are', configDir)
    .option('--state-dir <directory>', 'where the list, offsets and unsent reports are', stateDir);
}

export function hostFiles(flags: DirectoryFlags): HostFiles {
  const [configDir, stateDir] = [resolve(flags.configDir), resolve(flags.stateDir)];
  return {
    configDir,
    stateDir,
    config: join(configDir, 'agent.toml'),
    credentials: join(configDir, 'credentials.json'),
    readerState: join(stateDir, 'reader'),
  };
}
