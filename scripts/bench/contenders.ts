import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Installation, RunningIrdb } from '@irdb/harness/installation';
import type { Program } from '@irdb/harness/program';
import { reportFile, type Target } from '@irdb/harness/requests';
import { scrapeWhenIdle } from './metrics.js';
import { irdbWorkloads, type Workloads } from './workloads.js';
import { runWrk, type Load, type LoadFigures } from './wrk.js';

const UNLIMITED = { API_RATE_LIMIT_PER_SECOND: '100000000' };

/** A server that loads are put on. */
export interface Server {
  readonly name: string;
  readonly workloads: Workloads;
  drive(load: Load): Promise<LoadFigures>;
}

/** A running IRDB. */
export interface Contender extends Server, Target {
  readonly program: Program;
  readonly consoleUrl?: string;
  readonly workloads: Required<Workloads>;
}

/** Starts the product as it is deployed, but for a limiter that never refuses, and lists all the addresses. */
export async function startIrdb(
  installation: Installation,
  addresses: readonly string[],
  env: Readonly<Record<string, string>>,
): Promise<Contender> {
  const irdb = await installation.startWithConsole({ env: { ...UNLIMITED, ...env } });
  const file = join(installation.directory, 'addresses.txt');
  await writeFile(file, addresses.join('\n'));
  await reportFile(irdb, file).output();
  return contenderOf(irdb, installation, addresses);
}

/** Starts a stopped installation again. Its loads will be on these addresses. */
export async function restartIrdb(
  installation: Installation,
  addresses: readonly string[],
): Promise<Contender> {
  return contenderOf(await installation.startWithConsole({ env: UNLIMITED }), installation, addresses);
}

function contenderOf(irdb: RunningIrdb, installation: Installation, addresses: readonly string[]): Contender {
  return {
    ...irdb,
    name: 'IRDB',
    workloads: irdbWorkloads(irdb, addresses),
    drive: (load) => driveAndVerify(irdb, load, installation.directory),
  };
}

/**
 * Holds wrk's count against the server's own, since wrk takes any status below 400 for a success. The
 * server may count more: wrk hangs up on the requests that are under way when its time is over.
 */
async function driveAndVerify(irdb: Target, load: Load, directory: string): Promise<LoadFigures> {
  const before = await scrapeWhenIdle(irdb);
  const figures = await runWrk(irdb.url, load, directory);
  const after = await scrapeWhenIdle(irdb);

  const answered = after.replies(load.status) - before.replies(load.status);
  if (answered < figures.replies) {
    throw new Error(`Only ${answered} of ${figures.replies} replies had the status ${load.status}.`);
  }
  const acknowledged = figures.replies * (load.reportsEach ?? 0);
  const stored = after.reportsStored - before.reportsStored;
  if (stored < acknowledged)
    throw new Error(`Only ${stored} of ${acknowledged} acknowledged reports were stored.`);
  return figures;
}
