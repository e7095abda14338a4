import { spawn, type ChildProcessByStdio } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { REPOSITORY } from '../../scripts/command.js';

export type Environment = Readonly<Record<string, string>>;

export interface ProgramOptions {
  /** All that it gets besides the basics, so that a developer's own DATABASE_URL never reaches a test. */
  readonly env?: Environment;
  /** Makes it lead a process group, as a shell does. A Ctrl-C in our terminal then no longer reaches it. */
  readonly ownGroup?: boolean;
  /** All that it can read from stdin. */
  readonly input?: string | Buffer;
  /** The repository's root unless given. */
  readonly cwd?: string;
  /** A command that runs it in the same process, such as `prlimit` with its options. */
  readonly under?: readonly string[];
}

/** A child process whose output is kept, and can be waited for. */
export class Program {
  stdout = '';
  stderr = '';
  /** The exit status, or the signal that ended it. By then all its output has been read. */
  readonly exited: Promise<number | NodeJS.Signals>;
  private readonly child: ChildProcessByStdio<Writable, Readable, Readable>;

  /** Runs a TypeScript file under `scripts/`. */
  static script(path: string, args: readonly string[] = [], env: Environment = {}): Program {
    return new Program(process.execPath, ['--import', 'tsx', join('scripts', path), ...args], { env });
  }

  constructor(
    command: string,
    args: readonly string[],
    { env, ownGroup, input, cwd = REPOSITORY, under = [] }: ProgramOptions = {},
  ) {
    const { PATH, HOME, TMPDIR } = process.env;
    const [first = command, ...rest] = [...under, command, ...args];
    this.child = spawn(first, rest, {
      cwd,
      env: { PATH, HOME, TMPDIR, ...env },
      detached: ownGroup,
    });
    // A program is free to end without reading.
    this.child.stdin.on('error', () => undefined).end(input);
    for (const stream of ['stdout', 'stderr'] as const) {
      this.child[stream].setEncoding('utf8').on('data', (text: string) => (this[stream] += text));
    }
    this.exited = new Promise((resolve, reject) => {
      this.child.once('close', (status, signal) => resolve(signal ?? Number(status)));
      this.child.once('error', (cause: NodeJS.ErrnoException) => {
        const isMissing = cause.code === 'ENOENT';
        reject(isMissing ? new Error(`${command} is needed. Install it, and put it on the PATH.`) : cause);
      });
    });
  }

  get pid(): number {
    if (this.child.pid === undefined) throw new Error(`${this.child.spawnfile} has not started.`);
    return this.child.pid;
  }

  /** Waits for output, and returns the pattern's first group or else its match. Fails if the program ends first. */
  async printed(stream: 'stdout' | 'stderr', pattern: RegExp): Promise<string> {
    for (let hasEnded = false; ;) {
      const match = pattern.exec(this[stream]);
      if (match) return match[1] ?? match[0];
      if (hasEnded) throw await this.failure(`before it printed ${String(pattern)}`);
      hasEnded = await Promise.race([
        once(this.child[stream], 'data').then(() => false),
        this.exited.then(() => true),
      ]);
    }
  }

  /** The standard output of a program that has to succeed. */
  async output(): Promise<string> {
    if ((await this.exited) !== 0) throw await this.failure('instead of succeeding');
    return this.stdout;
  }

  /** Signals the program, unless it has ended, and waits for its end. */
  stop(signal: NodeJS.Signals = 'SIGTERM'): Program['exited'] {
    this.child.kill(signal);
    return this.exited;
  }

  private async failure(when: string): Promise<Error> {
    const command = this.child.spawnargs.join(' ');
    return new Error(`\`${command}\` ended with ${await this.exited} ${when}:\n${this.stderr}`);
  }
}
