import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Namespace } from '@irdb/harness/namespace';
import type { Program } from '@irdb/harness/program';
import { vi } from 'vitest';
import { unpackWithLibraries } from '../debian-packages.js';

export const PORTS = { ssh: 22, smtp: 25, http: 80, imap: 143, submission: 587, exim: 2525 } as const;
export const USER = 'irdb-alice';
export const PASSWORD = 'right';

/** Postfix and Exim conflict, so each daemon's needs are worked out by themselves. */
const DAEMONS = [
  ['rsyslog'],
  ['openssh-server'],
  ['postfix'],
  ['dovecot-core', 'dovecot-imapd'],
  ['exim4-daemon-light'],
];
const LOGS = ['auth.log', 'mail.log', 'exim4/mainlog', 'access.log'];
const PATIENCE = { timeout: 30_000, interval: 100 };

/** Debian's sshd, Postfix, Dovecot, Exim and nginx with rsyslog, set up by `boot.sh` and the files under `etc`. */
export class Server {
  private constructor(
    private readonly namespace: Namespace,
    private readonly init: Program,
    readonly logs: readonly string[],
  ) {}

  /** `folder` holds `authorized_keys`, and gets the logs. */
  static async boot(namespace: Namespace, folder: string): Promise<Server> {
    const roots: string[] = [];
    for (const packages of DAEMONS) roots.push(await unpackWithLibraries(...packages));
    await mkdir(join(folder, 'log'));
    const isolation = ['--mount', '--pid', '--mount-proc', '--kill-child'];
    const init = namespace.run('unshare', [...isolation, join(import.meta.dirname, 'boot.sh'), ...roots], {
      cwd: folder,
    });
    const logs = LOGS.map((name) => join(folder, 'log', name));
    const server = new Server(namespace, init, logs);
    try {
      await Promise.race([init.output(), server.listening()]);
    } catch (error) {
      await server.stop();
      throw error;
    }
    return server;
  }

  /** Waits until the daemons have closed every connection. They log what happened on one before they close it. */
  async idle(): Promise<void> {
    const isIdle = async (): Promise<boolean> =>
      (await this.sockets('state', 'established', 'state', 'close-wait')) === '';
    await vi.waitUntil(isIdle, PATIENCE);
  }

  /** The kernel ends every process of the namespace with its first. */
  async stop(): Promise<void> {
    await this.init.stop('SIGKILL');
  }

  private async listening(): Promise<void> {
    await vi.waitUntil(async () => {
      const sockets = await this.sockets('--listening');
      return Object.values(PORTS).every((port) => sockets.includes(`:${port} `));
    }, PATIENCE);
  }

  private sockets(...filter: string[]): Promise<string> {
    return this.namespace.run('ss', ['--tcp', '--numeric', '--no-header', ...filter]).output();
  }
}
