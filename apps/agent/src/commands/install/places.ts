import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { CommandError } from '@irdb/terminal';
import { hostFiles, READER_USER, USUAL_DIRECTORIES } from '../../host/files.js';
import { askSystem } from './system.js';
import { UNIT_MARK } from './unit.js';

export const FILES = hostFiles(USUAL_DIRECTORIES);
export const PROGRAM = '/usr/local/bin/irdb-agent';
export const SERVICE = 'irdb-agent.service';
export const UNIT = `/etc/systemd/system/${SERVICE}`;
/** The install script writes here the packages that it has added, a name a line. */
export const PACKAGES = `${FILES.configDir}/installed-packages`;
/** Tells the user that the install made from one that was there. */
export const USER_COMMENT = 'IRDB log reader';

const UNIT_PLACES = [UNIT, `/usr/local/lib/systemd/system/${SERVICE}`, `/lib/systemd/system/${SERVICE}`];

export function isSystemdRunning(): boolean {
  return existsSync('/run/systemd/system');
}

/** The user's line in the password database. */
export function userEntry(): string | undefined {
  return askSystem('getent', 'passwd', READER_USER);
}

/** Throws unless these places are ours to change. The unit in examples/agent has the same name and state folder. */
export function checkOwnership(): void {
  if (process.getuid?.() !== 0) throw new CommandError('failed', 'This needs root. Run it with sudo.');
  const foreign = UNIT_PLACES.find(
    (unit) => existsSync(unit) && !readFileSync(unit, 'utf8').includes(UNIT_MARK),
  );
  if (foreign) {
    throw new CommandError(
      'failed',
      `${foreign} was not written by \`irdb-agent install\`, so the agent is left as it is. To replace it, let it send its reports, run \`systemctl disable --now irdb-agent\`, move that file away, and run this again.`,
    );
  }
  if (lstatSync(FILES.stateDir, { throwIfNoEntry: false })?.isSymbolicLink()) {
    throw new CommandError(
      'failed',
      `${FILES.stateDir} is a link to the state of an earlier agent, which may hold unsent reports. Remove the link, which leaves that state where it is, and run this again.`,
    );
  }
}
