import { appendFileSync, cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Namespace } from '@irdb/harness/namespace';
import type { Program } from '@irdb/harness/program';
import { REPOSITORY } from '../../scripts/command.js';

const SHIPPED = join(REPOSITORY, 'examples/reporters/fail2ban');

/**
 * Debian's fail2ban with its own filters, and the shipped files installed over them, all in one folder.
 * Its local bans only go to a file, so that a refused connection is always IRDB's doing.
 */
export class Fail2ban {
  private server: Program | undefined;
  /** The filter takes all lines of one process for one client. */
  private pid = 100;

  constructor(
    private readonly namespace: Namespace,
    private readonly directory: string,
  ) {
    cpSync('/etc/fail2ban', directory, {
      recursive: true,
      filter: (path) => basename(path) !== 'jail.d' && !path.endsWith('.local'),
    });
    cpSync(SHIPPED, directory, { recursive: true });
    mkdirSync(this.path('logs'));
    this.write('fail2ban.local', [
      '[Definition]',
      'loglevel = DEBUG',
      ...['logtarget', 'socket', 'pidfile', 'dbfile'].map((name) => `${name} = ${this.path(name)}`),
    ]);
    this.write('action.d/dummy.local', ['[Init]', `target = ${this.path('banned')}`]);
    this.write('jail.local', [
      '[DEFAULT]',
      'banaction = dummy',
      'usedns = no',
      'ignoreself = false',
      'logencoding = utf-8',
    ]);
    const jail = this.read('jail.d/irdb.local').replace('irdb.py[', `irdb.py[${this.settingsOption}, `);
    this.write('jail.d/irdb.local', [jail, ...this.logOf('sshd')]);
  }

  get log(): string {
    return this.read('logtarget');
  }

  /** Adds a jail like `sshd`, or changes it, with other options for the action. */
  setJail(name: string, options: string): void {
    this.write(`jail.d/${name}.local`, [
      `[${name}]`,
      'enabled = true',
      'filter = sshd',
      `action = %(action_)s\n  irdb.py[${this.settingsOption}, ${options}]`,
      ...this.logOf(name),
    ]);
  }

  reportTo(url: string, token: string): void {
    this.write('reporter.env', [`IRDB_URL=${url}`, `IRDB_TOKEN=${token}`]);
  }

  async start(): Promise<void> {
    this.server = this.namespace.run('fail2ban-server', ['-c', this.directory, '-f', 'start'], {
      env: { PYTHONUNBUFFERED: '1' },
    });
    await this.server.printed('stdout', /Server ready/);
  }

  async stop(): Promise<void> {
    await this.server?.stop();
  }

  client(...args: string[]): Promise<string> {
    return this.namespace.run('fail2ban-client', ['-c', this.directory, ...args]).output();
  }

  /** Logs what sshd would, as often as it takes for a ban. */
  failLogins(jail: string, ip: string, user: string | Buffer = 'admin', times = 5): void {
    const line = Buffer.concat([
      Buffer.from(`${new Date().toISOString()} host sshd[${++this.pid}]: Failed password for invalid user `),
      Buffer.from(user),
      Buffer.from(` from ${ip} port 4242 ssh2\n`),
    ]);
    appendFileSync(this.path(`logs/${jail}`), Buffer.concat(Array<Buffer>(times).fill(line)));
  }

  hasBanned(ip: string): boolean {
    return this.read('banned').includes(`+${ip}\n`);
  }

  private get settingsOption(): string {
    return `settings=${this.path('reporter.env')}`;
  }

  private logOf(jail: string): string[] {
    appendFileSync(this.path(`logs/${jail}`), '');
    return ['backend = polling', `logpath = ${this.path(`logs/${jail}`)}`];
  }

  private path(name: string): string {
    return join(this.directory, name);
  }

  private read(name: string): string {
    return existsSync(this.path(name)) ? readFileSync(this.path(name), 'utf8') : '';
  }

  private write(name: string, lines: readonly string[]): void {
    writeFileSync(this.path(name), `${lines.join('\n')}\n`);
  }
}
