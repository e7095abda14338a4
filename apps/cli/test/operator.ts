import type { Installation } from '@irdb/harness/installation';
import type { ProgramOptions } from '@irdb/harness/program';

export interface FinishedCommand {
  readonly status: number | string;
  readonly stdout: string;
  readonly stderr: string;
}

/** Someone at a shell on an installation's machine. A command line given as text is split at its spaces. */
export function operatorOf(site: Installation) {
  const start = (line: string | string[], options?: ProgramOptions) =>
    site.command(typeof line === 'string' ? line.split(' ') : line, options);
  return {
    async run(line: string | string[], options?: ProgramOptions): Promise<FinishedCommand> {
      const program = start(line, options);
      return { status: await program.exited, stdout: program.stdout, stderr: program.stderr };
    },
    /** The output of a command that has to succeed, without its last line end. */
    async text(line: string | string[], options?: ProgramOptions): Promise<string> {
      return (await start(line, options).output()).trimEnd();
    },
    async json(line: string, options?: ProgramOptions) {
      return JSON.parse(await start(`${line} --json`, options).output());
    },
  };
}

export function withToken(token: string): ProgramOptions {
  return { env: { IRDB_TOKEN: token } };
}
