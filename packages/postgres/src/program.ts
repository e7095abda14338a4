import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { messageOf } from './error.js';

export interface Account {
  readonly uid: number;
  readonly gid: number;
}

export interface ProgramOptions {
  /** Whom to run as, if not ourselves. */
  readonly account?: Account | undefined;
  /** An open file that the program inherits as `INHERITED_FD`. */
  readonly inherit?: number;
  readonly input?: string;
}

export interface FinishedProgram {
  /** Null if the program was killed or could not be started. */
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export const INHERITED_FD = 3;

/** Starts a program in a process group of its own, out of reach of the terminal's Ctrl-C. */
export function startProgram(file: string, args: readonly string[], options: ProgramOptions): ChildProcess {
  const { account, inherit, input } = options;
  return spawn(file, args, {
    ...account,
    detached: true,
    // Our own working directory may be closed to the account.
    cwd: '/',
    // Our own environment holds secrets, and perhaps PG* variables meant for another server.
    env: { PATH: `${process.env.PATH ?? '/usr/local/bin'}:/usr/bin:/bin`, LC_ALL: 'C', TZ: 'UTC' },
    stdio: [input === undefined ? 'ignore' : 'pipe', 'pipe', 'pipe', inherit ?? 'ignore'],
  });
}

/** Runs a program to its end. Never rejects: a failure to start is reported in `stderr`. */
export async function runProgram(
  file: string,
  args: readonly string[],
  options: ProgramOptions = {},
): Promise<FinishedProgram> {
  let stdout = '';
  let stderr = '';
  try {
    const child = startProgram(file, args, options);
    child.stdout?.setEncoding('utf8').on('data', (text: string) => (stdout += text));
    child.stderr?.setEncoding('utf8').on('data', (text: string) => (stderr += text));
    // A program that exits before it has read its input says why on stderr; EPIPE adds nothing.
    child.stdin?.on('error', () => undefined).end(options.input);
    await once(child, 'close');
    return { status: child.exitCode, stdout, stderr: stderr.trim() || (child.signalCode ?? '') };
  } catch (error) {
    return { status: null, stdout, stderr: messageOf(error) };
  }
}
