import { randomUUID } from 'node:crypto';
import { chmodSync, copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Program, type ProgramOptions } from '@irdb/harness/program';
import { expect } from 'vitest';
import { REPOSITORY } from '../../scripts/command.js';

const HIDE_THE_HOST = `
  for directory in /run /var/log /etc/systemd; do mount -t tmpfs -o mode=755 none $directory; done
  mkdir -p /run/systemd/journal
  install -d -m 2755 -g systemd-journal /var/log/journal /run/log/journal
  printf '[Journal]\\nReadKMsg=no\\nAudit=\\nRateLimitBurst=0\\nForwardToWall=no\\n' >/etc/systemd/journald.conf
  mount --bind "$0/machine-id" /etc/machine-id
  mount --bind "$0/boot-id" /proc/sys/kernel/random/boot_id
  echo ready
  exec sleep infinity`;

export const SYSLOG_SOCKET = '/run/systemd/journal/dev-log';

/** The real systemd-journald, in a mount and a network namespace of its own. The host's journal is out of its sight. */
export class Journald {
  /** Open to every user. */
  readonly directory = mkdtempSync(join(tmpdir(), 'irdb-journald-'));
  /** A copy of the built agent, since the checkout may be closed to other users. */
  readonly agent = join(this.directory, 'agent.cjs');
  private readonly programs: Program[] = [];
  private readonly holder: Program;
  private daemon: Program | undefined;

  private constructor() {
    chmodSync(this.directory, 0o777);
    copyFileSync(join(REPOSITORY, 'apps/agent/dist/irdb-agent.cjs'), this.agent);
    writeFileSync(join(this.directory, 'machine-id'), `${randomUUID().replaceAll('-', '')}\n`);
    this.changeBootId();
    this.holder = new Program('unshare', ['--mount', '--net', 'sh', '-ec', HIDE_THE_HOST, this.directory]);
  }

  /** The daemon is not started yet. */
  static async create(): Promise<Journald> {
    const journald = new Journald();
    await journald.holder.printed('stdout', /ready/);
    return journald;
  }

  /** That of the daemon. */
  get pid(): string {
    return String(this.daemon?.pid);
  }

  /** Starts a program inside. */
  run(command: readonly string[], options?: ProgramOptions): Program {
    const target = ['--target', String(this.holder.pid), '--mount', '--net'];
    const program = new Program('nsenter', [...target, ...command], options);
    this.programs.push(program);
    return program;
  }

  /** As at a boot, entries are kept in /run until `journalctl --flush` moves them to /var. */
  async start(): Promise<void> {
    this.daemon = this.run(['/lib/systemd/systemd-journald']);
    await expect.poll(() => this.run(['journalctl', '--sync']).exited, { timeout: 20_000 }).toBe(0);
  }

  /** Loses what was in /run, and starts again as another boot. */
  async reboot(): Promise<void> {
    await this.daemon?.stop();
    await this.run(['sh', '-c', 'rm -rf /run/log/journal/* /run/systemd/journal/*']).output();
    this.changeBootId();
    await this.start();
  }

  journalctl(...args: string[]): Promise<string> {
    return this.run(['journalctl', ...args]).output();
  }

  /** Runs a program that logs, and waits until the journal has it all. */
  async write(command: readonly string[], input: string | Buffer): Promise<void> {
    await this.run(command, { input }).output();
    const mark = randomUUID();
    // Lines of one write have the same time, which makes the last the hardest entry to find again.
    await this.run(['systemd-cat', '--identifier=mark'], { input: `first\nsecond\n${mark}\n` }).output();
    await expect.poll(() => this.journalctl('--identifier=mark'), { timeout: 20_000 }).toContain(mark);
  }

  async remove(): Promise<void> {
    await Promise.all([this.holder, ...this.programs].map((program) => program.stop('SIGKILL')));
    rmSync(this.directory, { recursive: true, force: true });
  }

  private changeBootId(): void {
    writeFileSync(join(this.directory, 'boot-id'), `${randomUUID()}\n`);
  }
}
