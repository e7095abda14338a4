import { appendFileSync } from 'node:fs';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { connect, type Socket } from 'node:net';
import { join } from 'node:path';
import type { Namespace } from '@irdb/harness/namespace';
import type { Program } from '@irdb/harness/program';
import { underDebianNode } from '../../../tests/system/debian-packages.js';
import { REPOSITORY } from '../../command.js';
import { ProcessTree } from './process-tree.js';

const BUNDLE = join(REPOSITORY, 'dist/irdb-agent.cjs');

/** A real agent on the distribution's Node, in a namespace of its own, which reads one SSH log. */
export class Agent {
  /** All that its delta pulls have sent and received so far, with their headers. */
  deltaBytes = 0;
  private service: Program | undefined;
  private guesses = 0;
  private readonly log: string;

  private constructor(
    private readonly namespace: Namespace,
    private readonly directory: string,
    private readonly under: readonly string[],
  ) {
    this.log = join(directory, 'auth.log');
  }

  /** Keeps its files in `directory`, which it makes. */
  static async join(namespace: Namespace, directory: string, url: string, code: string): Promise<Agent> {
    const agent = new Agent(namespace, directory, await underDebianNode());
    await mkdir(join(directory, 'config'), { recursive: true });
    await writeFile(agent.log, '');
    await writeFile(join(directory, 'config/agent.toml'), `logs = [${JSON.stringify(agent.log)}]\n`);
    const port = await namespace.listen((socket) => agent.relay(socket, new URL(url)));
    await agent.command('join', `http://127.0.0.1:${port}`, code).output();
    return agent;
  }

  get processes(): ProcessTree {
    if (!this.service) throw new Error('The agent is not running.');
    return new ProcessTree(this.service.pid);
  }

  get messages(): string {
    return this.service?.stderr ?? '';
  }

  start(): void {
    this.service = this.command('run');
  }

  async untilWell(): Promise<void> {
    const status = this.command('status', '--json', '--wait', '60');
    if ((await status.exited) !== 0)
      throw new Error(`The agent is not well:\n${status.stdout}${status.stderr}`);
  }

  /** Leaves the host as it was just after joining: with no list, in the kernel or on disk. */
  async reset(): Promise<void> {
    await this.service?.stop();
    await this.namespace.run('nft', ['flush ruleset']).output();
    await rm(join(this.directory, 'state'), { recursive: true });
    await mkdir(join(this.directory, 'state'), { mode: 0o700 });
    await writeFile(this.log, '');
  }

  /** Logs one wrong password, as sshd does. */
  logGuess(ip: string): void {
    const n = ++this.guesses;
    const message = `Failed password for root from ${ip} port ${30_000 + n} ssh2`;
    appendFileSync(this.log, `${new Date().toISOString()} bench sshd[${1000 + n}]: ${message}\n`);
  }

  private command(...args: string[]): Program {
    const folders = [
      '--config-dir',
      join(this.directory, 'config'),
      '--state-dir',
      join(this.directory, 'state'),
    ];
    return this.namespace.run('node', [BUNDLE, ...args, ...folders], { under: this.under });
  }

  /** A connection carries one request at a time, so its bytes belong to the request that began last. */
  private relay(inner: Socket, { hostname, port }: URL): void {
    const outer = connect({ host: hostname, port: Number(port), noDelay: true });
    let isDelta = false;
    const count = ({ length }: Buffer): void => void (this.deltaBytes += isDelta ? length : 0);
    inner.on('data', (bytes: Buffer) => {
      const path = /^[A-Z]+ (\/\S*)/.exec(bytes.toString('latin1', 0, 100))?.[1];
      if (path) isDelta = path.startsWith('/api/v1/blocklist/changes');
      count(bytes);
    });
    outer.on('data', count).on('error', () => inner.destroy());
    inner.on('close', () => outer.destroy());
    inner.pipe(outer).pipe(inner);
  }
}
