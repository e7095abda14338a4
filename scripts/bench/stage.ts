import { statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { Installation } from '@irdb/harness/installation';
import { formatNumber } from '../command.js';
import { startIrdb, type Contender } from './contenders.js';
import type { Peer } from './peers.js';

const TMPFS_MAGIC = 0x01021994;

/** What the command line gives each part of the benchmark. */
export interface Options {
  readonly addresses: readonly string[];
  readonly log: string | undefined;
  readonly sshLog: string | undefined;
  readonly seconds: number;
  readonly rounds: number;
  /** The URLs of running peers. */
  readonly peers: Readonly<Partial<Record<Peer, string>>>;
  /** Another built checkout of IRDB, such as the last release. */
  readonly beside: string | undefined;
}

/** Lends a fresh IRDB that lists the addresses, and leaves nothing of it behind. */
export async function withIrdb<T>(
  addresses: readonly string[],
  use: (irdb: Contender, installation: Installation) => Promise<T>,
  env: Readonly<Record<string, string>> = {},
  binary?: string,
): Promise<T> {
  if (statfsSync(tmpdir()).type === TMPFS_MAGIC) {
    throw new Error(`${tmpdir()} is in memory, where fsync costs nothing. Set TMPDIR to a folder on a disk.`);
  }
  const installation = new Installation(binary);
  // Without its server the run fails by itself.
  const interrupt = (): void => void installation.remove();
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  try {
    console.error(`Starting IRDB and reporting ${formatNumber(addresses.length)} addresses`);
    return await use(await startIrdb(installation, addresses, env), installation);
  } finally {
    await installation.remove();
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}
