import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Network } from '@irdb/harness/network';
import type { Environment, Program } from '@irdb/harness/program';
import { REPOSITORY } from '../../../scripts/command.js';
import { MockIrdb, TOKEN } from './mock-irdb.js';

export const CONSUMERS = join(REPOSITORY, 'examples/consumers');

/** A machine that is guarded by one of the wrappers, and pulls from a mock. */
export class Host {
  readonly directory = mkdtempSync(join(tmpdir(), 'irdb-consumer-'));

  private constructor(
    private readonly wrapper: string,
    readonly network: Network,
    readonly irdb: MockIrdb,
    private readonly url: string,
  ) {}

  static async create(wrapper: string): Promise<Host> {
    const network = await Network.create();
    const irdb = new MockIrdb();
    return new Host(wrapper, network, irdb, await irdb.listenIn(network.server));
  }

  path(name: string): string {
    return join(this.directory, name);
  }

  run(command: string, ...args: string[]): Promise<string> {
    return this.network.server.run(command, args).output();
  }

  /** Starts the wrapper, with all its files in this host's directory. */
  pull(args: readonly string[] = [], env: Environment = {}): Program {
    return this.network.server.run(join(CONSUMERS, `irdb-${this.wrapper}.sh`), args, {
      env: {
        IRDB_URL: this.url,
        IRDB_TOKEN: TOKEN,
        IRDB_STATE_DIR: this.path('state'),
        IRDB_INTERVAL: '0',
        IRDB_NGINX_FILE: this.path('irdb.conf'),
        IRDB_NGINX_CONFIG: this.path('nginx.conf'),
        IRDB_HAPROXY_MAP: this.path('irdb.map'),
        IRDB_HAPROXY_SOCKET: this.path('admin.sock'),
        ...env,
      },
    });
  }

  /** Publishes a list, and has the wrapper pull it once. */
  load(entries: readonly string[]): Promise<string> {
    this.irdb.publish(entries);
    return this.pull().output();
  }

  async remove(): Promise<void> {
    await this.network.remove();
    await rm(this.directory, { recursive: true, force: true });
  }
}
