import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CommandError } from '@irdb/terminal';
import { reasonOf } from '../../system-error.js';

/** The PATH of a service. `su` and cron give one without the `sbin` directories. */
export const SYSTEM_PATH = '/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin';

/** Where a service would find a program. */
export function locate(name: string): string | undefined {
  return SYSTEM_PATH.split(':')
    .map((directory) => join(directory, name))
    .find((path) => existsSync(path));
}

/** The output of one of the system's programs, which has to succeed. It has no time limit, since apt must not be cut off. */
export function runSystem(command: string, ...args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { PATH: SYSTEM_PATH, LC_ALL: 'C', DEBIAN_FRONTEND: 'noninteractive', NEEDRESTART_SUSPEND: '1' },
  });
  if (status === 0) return stdout;
  const cause = error ? reasonOf(error) : stderr.trim().split('\n').slice(-3).join(' ');
  throw new CommandError('failed', `\`${[command, ...args].join(' ')}\` failed: ${cause}`);
}

/** The same for a question, to which failure is an answer. */
export function askSystem(command: string, ...args: string[]): string | undefined {
  try {
    return runSystem(command, ...args);
  } catch {
    return undefined;
  }
}
