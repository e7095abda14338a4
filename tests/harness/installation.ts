import { mkdtempSync, readFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { REPOSITORY } from '../../scripts/command.js';
import { readCredentials, type Credentials } from './credentials.js';
import { Program, type ProgramOptions } from './program.js';

export const IRDB_BINARY = join(REPOSITORY, 'apps/cli/bin/irdb.js');

/** V8's flags, which NODE_OPTIONS would refuse. */
const NODE_FLAGS = process.env.IRDB_TEST_NODE_FLAGS?.split(' ') ?? [];

export interface RunningIrdb {
  readonly url: string;
  readonly program: Program;
  /** As printed by the installation's first start. */
  readonly credentials: Credentials;
}

export interface LaunchOptions extends ProgramOptions {
  /** Off unless asked for, since most tests need only the API. */
  readonly withConsole?: boolean;
}

/** A throwaway installation of the built product, for tests and the benchmark. It may be started many times. */
export class Installation {
  /** Holds `dataDir`, and has room for whatever else should be removed with it. */
  readonly directory = mkdtempSync(join(tmpdir(), 'irdb-installation-'));
  readonly dataDir = join(this.directory, 'data');
  private readonly programs: Program[] = [];
  private credentials: Credentials | undefined;

  /** `binary` is the `irdb` command, of this checkout unless the benchmark compares another. */
  constructor(private readonly binary = IRDB_BINARY) {}

  /** Runs the `irdb` command as an operator on this installation's machine does. */
  command(args: readonly string[], { env, ...options }: ProgramOptions = {}): Program {
    if (process.env.IRDB_TEST_WITHOUT_BUNDLE) {
      throw new Error('dist/ may be stale: scripts/test.sh builds it for test files that name Installation.');
    }
    const program = new Program(process.execPath, [...NODE_FLAGS, this.binary, ...args], {
      ...options,
      env: { DATA_DIR: this.dataDir, ...env },
    });
    this.programs.push(program);
    return program;
  }

  /** Runs `irdb serve` on free ports, without expecting it to get anywhere. */
  launch({ env, withConsole, ...options }: LaunchOptions = {}): Program {
    const args = withConsole ? ['serve'] : ['serve', '--no-console'];
    return this.command(args, { ...options, env: { API_PORT: '0', UI_PORT: '0', ...env } });
  }

  /** Runs `irdb serve` and waits until it is ready. */
  async start(options?: LaunchOptions): Promise<RunningIrdb> {
    const program = this.launch(options);
    const url = await program.printed('stdout', /^IRDB is ready at (\S+)\n/m);
    this.credentials ??= readCredentials(program.stdout);
    return { url, program, credentials: this.credentials };
  }

  async startWithConsole(options?: ProgramOptions): Promise<RunningIrdb & { consoleUrl: string }> {
    const irdb = await this.start({ ...options, withConsole: true });
    return { ...irdb, consoleUrl: await irdb.program.printed('stdout', /^Console: +(\S+)$/m) };
  }

  /** What the server has generated for its own parts. */
  secrets(): Record<string, string> {
    return JSON.parse(readFileSync(join(this.dataDir, 'secrets.json'), 'utf8')) as Record<string, string>;
  }

  async stop(): Promise<void> {
    await Promise.all(this.programs.map((program) => program.stop()));
  }

  /** Stops whatever still runs, and deletes the data. */
  async remove(): Promise<void> {
    await this.stop();
    await rm(this.directory, { recursive: true, force: true });
  }
}
