import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { constants, setPriority } from 'node:os';
import { createInterface } from 'node:readline';
import { stripVTControlCharacters } from 'node:util';
import type { Environment } from '@irdb/harness/program';
import { REPOSITORY } from '../command.js';

const KILL_AFTER_MS = 3000;

/** An uncaught error skips every `stop`, and must not leave these running. */
const living = new Set<ChildProcess>();
process.once('exit', () => living.forEach(killGroup));

export interface PartOptions {
  /** Begins each line of its output. */
  readonly label: string;
  /** For Node, which runs in the repository's root. */
  readonly args: readonly string[];
  /** All that it gets besides the basics, so that no setting of a real installation reaches it. */
  readonly env?: Environment;
  /** Rewords a line of its output, or hides it by returning undefined. */
  readonly reword?: (line: string) => string | undefined;
  /** Gives way to the other parts when the processor is short. */
  readonly isBackground?: boolean;
}

export function say(label: string, text: string): void {
  console.log(text.replace(/^/gm, `[${label}] `));
}

/** One process of the development loop. If it ends by itself, that is shown, and it can be started again. */
export class Part {
  private child: ChildProcess | undefined;

  constructor(private readonly options: PartOptions) {}

  get isRunning(): boolean {
    return this.child !== undefined;
  }

  /** Does nothing while it is running. */
  start(): void {
    if (this.child) return;
    const { label, args, env, reword = (line: string): string => line, isBackground } = this.options;
    const { PATH, HOME, TMPDIR } = process.env;
    const child = spawn(process.execPath, args, {
      cwd: REPOSITORY,
      env: { PATH, HOME, TMPDIR, ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
      // In a group of its own it misses the terminal's Ctrl-C, and can be ended with all that it has started.
      // A background part stays with us, since Linux weighs priorities only within one session.
      detached: !isBackground,
    });
    this.child = child;
    if (isBackground && child.pid) setPriority(child.pid, constants.priority.PRIORITY_BELOW_NORMAL);
    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on('line', (line) => {
        const text = reword(stripVTControlCharacters(line));
        if (text) say(label, text);
      });
    }
    living.add(child);
    child.once('exit', () => {
      living.delete(child);
      // A part that crashes may leave its own children behind, and one of those may hold its port.
      killGroup(child);
    });
    child.once('close', (status, signal) => {
      if (this.child !== child) return;
      this.child = undefined;
      if (signal === 'SIGINT') return;
      say(label, `Ended with ${signal ?? `status ${String(status)}`}. The next edit starts it again.`);
    });
  }

  async stop(): Promise<void> {
    const { child } = this;
    if (!child) return;
    this.child = undefined;
    const deadline = setTimeout(() => killGroup(child), KILL_AFTER_MS);
    child.kill('SIGTERM');
    await once(child, 'close');
    clearTimeout(deadline);
  }
}

function killGroup(child: ChildProcess): void {
  child.kill('SIGKILL');
  try {
    if (child.pid) process.kill(-child.pid, 'SIGKILL');
  } catch {
    // It led no group, or the group has no member left.
  }
}
