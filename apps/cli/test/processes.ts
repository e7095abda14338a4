import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Installation } from '@irdb/harness/installation';
import { Program } from '@irdb/harness/program';
import { clusterPath } from '../../../packages/postgres/src/cluster.js';
import { uniqueName } from '../../../packages/postgres/src/processes.js';

/**
 * The command lines of all that is alive of a server launched with `ownGroup`. PostgreSQL leaves the
 * group, so it is known by the name of its cluster.
 */
export async function processesOf({ dataDir }: Installation, server: Program): Promise<string[]> {
  const cluster = clusterPath(join(dataDir, 'postgres'));
  const name = existsSync(cluster) ? new RegExp(`${await uniqueName(cluster)}\\b`) : undefined;
  const table = await new Program('ps', ['-axww', '-o', 'pgid=,stat=,args=']).output();
  return [...table.matchAll(/^ *(\d+) +[^Z ]\S* +(.*)$/gm)]
    .filter(([, group, command]) => Number(group) === server.pid || name?.test(command!))
    .map(([, , command]) => command!);
}

/** What a terminal does on Ctrl-C. */
export function interruptGroup(server: Program): void {
  process.kill(-server.pid, 'SIGINT');
}
