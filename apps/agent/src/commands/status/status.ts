import { setTimeout } from 'node:timers/promises';
import { CommandError, EXIT, neutralize } from '@irdb/terminal';
import type { HostStatus } from '../../fleet/host-status.js';
import { askStatus } from '../../fleet/status-socket.js';
import { joinedCredentials } from '../../host/credentials.js';
import type { HostFiles } from '../../host/files.js';
import { codeOf, reasonOf } from '../../system-error.js';
import { describeStatus, faultsOf } from './describe.js';

const POLL_MS = 200;
const NOT_RUNNING =
  'The agent is not running, so no log is read and the list is not kept current. Start it with `systemctl start irdb-agent`, or `irdb-agent run`.';

export interface StatusFlags {
  readonly json?: true;
  /** In seconds. */
  readonly wait?: number;
}

/** Runs `irdb-agent status`, and returns its exit status. */
export async function status(files: HostFiles, { json, wait = 0 }: StatusFlags): Promise<number> {
  const deadline = performance.now() + wait * 1000;
  let found = await ask(files);
  while (!isWell(found) && performance.now() < deadline)
    found = await setTimeout(POLL_MS).then(() => ask(files));

  const lines = json
    ? [
        JSON.stringify(
          found ? { ...found, problems: faultsOf(found) } : { running: false, problems: [NOT_RUNNING] },
        ),
      ]
    : found
      ? describeStatus(found)
      : [NOT_RUNNING];
  process.stdout.write(lines.map((line) => `${neutralize(line)}\n`).join(''));
  return isWell(found) ? 0 : EXIT.failed;
}

function isWell(found: HostStatus | undefined): boolean {
  return found !== undefined && faultsOf(found).length === 0;
}

async function ask({ stateDir, credentials }: HostFiles): Promise<HostStatus | undefined> {
  const found = await askStatus(stateDir).catch((error: unknown) => {
    const advice = codeOf(error) === 'EACCES' ? ' Run this as root.' : '';
    throw new CommandError('failed', `Cannot ask the agent in ${stateDir}: ${reasonOf(error)}.${advice}`);
  });
  // It may not run because the host has not joined, which this then says.
  if (!found) joinedCredentials(credentials);
  return found;
}
