/** Data goes to stdout, and all else to stderr. Every line is neutralised here, so no command can forget to. */
import { EXIT, neutralize, note } from '@irdb/terminal';
import type { Command } from 'commander';

/** What a command found or did, in both of its forms. */
export interface Result {
  readonly json: unknown;
  readonly lines: readonly string[];
  /** Warnings and hints. They go to stderr, with `--json` too. */
  readonly notes?: readonly string[];
}

export function wantsJson(command: Command): boolean {
  return command.optsWithGlobals<{ json?: true }>().json === true;
}

/** Makes a command's action out of a function that returns its result. */
export function printing<Arguments extends unknown[]>(
  run: (...args: Arguments) => Promise<Result>,
): (this: Command, ...args: Arguments) => Promise<void> {
  return async function (...args) {
    const { json, lines, notes = [] } = await run(...args);
    const shown = wantsJson(this) ? JSON.stringify(json, null, 2).split('\n') : lines;
    process.stdout.write(shown.map((line) => `${neutralize(line)}\n`).join(''));
    notes.forEach(note);
  };
}

/** A reader that has seen enough, such as `head`, is no failure. A full disk is one. */
export function watchOutput(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    note(`error: Cannot write the output: ${error.message}`);
    process.exitCode = EXIT.failed;
  });
}
