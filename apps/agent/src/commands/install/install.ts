import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { CommandError, EXIT, note } from '@irdb/terminal';
import { openFirewall } from '../../firewall/open.js';
import { READER_USER } from '../../host/files.js';
import { VERSION } from '../../host/request.js';
import { writeWhole } from '../../host/write-whole.js';
import { reasonOf } from '../../system-error.js';
import type { Invitation } from '../join/invitation.js';
import { join } from '../join/join.js';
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
import { locate, runSystem } from './system.js';
import { unitText } from './unit.js';

const NEEDED = { setpriv: 'util-linux', flock: 'util-linux', useradd: 'passwd' };
const STATUS_WAIT_SECONDS = 30;

/**
 * Installs or upgrades the service, and returns the exit status. The checks come before the code is spent, and the
 * join before anything is installed. After a failure beyond that, running it again finishes the work.
 */
export async function install(invitation: Invitation): Promise<number> {
  checkOwnership();
  for (const [tool, source] of Object.entries(NEEDED)) {
    if (!locate(tool)) throw new CommandError('failed', `The agent needs ${tool}. Install ${source}.`);
  }
  await openFirewall().catch((error: unknown) => {
    throw new CommandError('failed', reasonOf(error));
  });
  const program = programText();
  await join(invitation, FILES);

  await put(PROGRAM, program, 0o755);
  if (userEntry() === undefined) {
    const account = ['--system', '--user-group', '--no-create-home', '--home-dir', '/nonexistent'];
    runSystem('useradd', ...account, '--shell', '/usr/sbin/nologin', '--comment', USER_COMMENT, READER_USER);
  }
  const { NODE_EXTRA_CA_CERTS: certificates } = process.env;
  await put(UNIT, unitText(PROGRAM, certificates && resolve(certificates)), 0o644);
  // This works without a running systemd too, as when an image is built.
  if (locate('systemctl')) runSystem('systemctl', 'enable', SERVICE);
  note(`Installed irdb-agent ${VERSION}.`);

  if (!isSystemdRunning()) {
    note(
      'systemd is not running here, so the agent was not started or restarted. Keep this running, as root:',
    );
    note(`  ${PROGRAM} run`);
    return 0;
  }
  runSystem('systemctl', 'daemon-reload');
  runSystem('systemctl', 'restart', SERVICE);
  const { status } = spawnSync(PROGRAM, ['status', '--wait', String(STATUS_WAIT_SECONDS)], {
    stdio: 'inherit',
  });
  if (status === 0) return 0;
  note('The service is installed, but not all is well. `journalctl -u irdb-agent` has its log.');
  return EXIT.failed;
}

/** This bundle. If a service or sudo would find another Node than this one, or none, its first line names this one. */
function programText(): string {
  const text = readFileSync(__filename, 'utf8');
  const usual = locate('node');
  if (usual && realpathSync(usual) === process.execPath) return text;
  if (/\s/.test(process.execPath)) {
    throw new CommandError(
      'failed',
      `A script cannot name ${process.execPath}, which has a space in it. Link it as /usr/local/bin/node.`,
    );
  }
  return `#!${process.execPath}${text.slice(text.indexOf('\n'))}`;
}

async function put(path: string, content: string, mode: number): Promise<void> {
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o755 });
    await writeWhole(path, content, mode);
  } catch (error) {
    throw new CommandError(
      'failed',
      `Cannot write ${path}: ${reasonOf(error)}. Mend that, and run this again.`,
    );
  }
}
