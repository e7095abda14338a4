import { spawn } from 'node:child_process';
import { formatAddress, type Prefix } from '@irdb/addresses';
import type { Note } from '@irdb/terminal';
import { reasonOf } from '../system-error.js';
import { counted } from '../wording.js';

const CONCURRENCY = 4;
const STDERR = 2;

export interface ActionOptions {
  /** For /bin/sh, with `%s` wherever the address goes. */
  readonly command: string;
  readonly timeoutMs: number;
  readonly maxWaiting?: number;
}

/** Runs the operator's command for each flagged address, a few at a time, while reading goes on. */
export class Actions {
  /** How many failed, timed out or were never run. */
  failures = 0;
  private readonly waiting: string[] = [];
  private readonly running = new Set<Promise<void>>();

  constructor(
    private readonly options: ActionOptions,
    private readonly note: Note,
  ) {}

  /** Takes a parsed address, so that nothing but hex digits, dots and colons can reach the shell. */
  run(address: Prefix): void {
    const text = formatAddress(address);
    const { maxWaiting = 100_000 } = this.options;
    if (this.waiting.length >= maxWaiting) {
      this.fail(text, `was skipped, because the queue is full with ${counted(maxWaiting, 'action')}`);
      return;
    }
    this.waiting.push(text);
    this.startNext();
  }

  async finished(): Promise<void> {
    while (this.running.size > 0) await Promise.race(this.running);
  }

  /** Gives up those that have not started, and names each. */
  abandon(): void {
    for (const address of this.waiting.splice(0)) this.fail(address, 'was not run before the agent stopped');
  }

  private startNext(): void {
    const address = this.running.size < CONCURRENCY ? this.waiting.shift() : undefined;
    if (address === undefined) return;
    const action = this.execute(address)
      .catch((error: unknown) => `could not start: ${reasonOf(error)}`)
      .then((problem) => {
        if (problem) this.fail(address, problem);
        this.running.delete(action);
        this.startNext();
      });
    this.running.add(action);
  }

  /** Resolves with what went wrong, if anything did. */
  private execute(address: string): Promise<string | undefined> {
    const { command, timeoutMs } = this.options;
    const { IRDB_TOKEN, ...env } = process.env;
    return new Promise((resolve, reject) => {
      const shell = spawn('/bin/sh', ['-c', command.replaceAll('%s', address)], {
        env,
        stdio: ['ignore', STDERR, STDERR],
        // In a group of its own, so that the timeout also ends what the shell has started.
        detached: true,
      });
      shell.once('error', reject);
      const { pid } = shell;
      if (pid === undefined) return;

      const timer = setTimeout(() => {
        const late = `took longer than ${timeoutMs / 1000} s`;
        try {
          process.kill(-pid, 'SIGKILL');
          resolve(`${late}, and was killed`);
        } catch (error) {
          shell.unref();
          resolve(`${late}, and could not be killed: ${reasonOf(error)}`);
        }
      }, timeoutMs);
      shell.once('exit', (status, signal) => {
        clearTimeout(timer);
        resolve(status === 0 ? undefined : `ended with ${signal ?? `status ${String(status)}`}`);
      });
    });
  }

  private fail(address: string, problem: string): void {
    this.failures++;
    this.note(`warning: The action for ${address} ${problem}.`);
  }
}
