import { existsSync, rmSync } from 'node:fs';
import { tryLock } from '@irdb/directory-lock';
import { CommandError, note } from '@irdb/terminal';
import { removeFirewalls } from '../../firewall/open.js';
import { readCredentials } from '../../host/credentials.js';
import { READER_USER } from '../../host/files.js';
import { reasonOf } from '../../system-error.js';
import { leave } from '../join/server.js';
import { removePackages } from './packages.js';
import {
  checkOwnership,
  FILES,
  isSystemdRunning,
  PROGRAM,
  SERVICE,
  UNIT,
  USER_COMMENT,
  userEntry,
} from './places.js';
import { askSystem, locate, runSystem } from './system.js';

/** Undoes whatever part of the install is there. The program goes last, so that it can be run again after a failure. */
export async function uninstall(keepsPackages: boolean): Promise<void> {
  checkOwnership();
  await stopService();
  await removeFirewalls().catch((error: unknown) => {
    throw new CommandError('failed', `Cannot remove the firewall's rules: ${reasonOf(error)}`);
  });
  await tellServer();
  if (existsSync(UNIT) && locate('systemctl')) runSystem('systemctl', 'disable', SERVICE);
  remove(UNIT, `${UNIT}.d`, FILES.stateDir);
  if (isSystemdRunning()) {
    runSystem('systemctl', 'daemon-reload');
    askSystem('systemctl', 'reset-failed', SERVICE);
  }
  if (userEntry()?.includes(`:${USER_COMMENT}:`)) {
    runSystem('userdel', READER_USER);
    // userdel has taken the group along, unless login.defs says otherwise.
    askSystem('groupdel', READER_USER);
  }
  if (!keepsPackages) removePackages();
  remove(FILES.configDir, PROGRAM);
  note('irdb-agent is uninstalled, with its firewall rules, files, user and unit.');
}

/** An agent that still ran would put its rules back. */
async function stopService(): Promise<void> {
  if (isSystemdRunning() && existsSync(UNIT)) runSystem('systemctl', 'stop', SERVICE);
  for (const directory of [FILES.stateDir, FILES.readerState].filter((path) => existsSync(path))) {
    if ((await tryLock(directory, 'The agent')) !== undefined) continue;
    throw new CommandError(
      'failed',
      '`irdb-agent run` is running outside systemd. Stop it, and run this again.',
    );
  }
}

async function tellServer(): Promise<void> {
  try {
    const credentials = readCredentials(FILES.credentials);
    if (!credentials) return;
    await leave(credentials);
    note(`Left ${credentials.url}, which has revoked this host's tokens.`);
  } catch (error) {
    note(`warning: ${reasonOf(error)}`);
    note(
      "warning: IRDB was not told. Remove this host on the console's Hosts page, which revokes its tokens.",
    );
  }
}

function remove(...paths: string[]): void {
  for (const path of paths) {
    try {
      rmSync(path, { recursive: true, force: true });
    } catch (error) {
      throw new CommandError('failed', `Cannot remove ${path}: ${reasonOf(error)}.`);
    }
  }
}
