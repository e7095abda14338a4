import { copyFile, mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Namespace } from '@irdb/harness/namespace';
import type { Addresses } from '@irdb/harness/network';
import { Program, type Environment } from '@irdb/harness/program';
import { unpackDebianNode, unpackWithLibraries } from '../debian-packages.js';

export const UNIT = '/etc/systemd/system/irdb-agent.service';

export interface Machine {
  readonly namespace: Namespace;
  readonly addresses: Addresses;
}

export type Logger = 'journald' | 'rsyslog';

const PATH = '/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin';

/** What the unit's ProtectSystem and StateDirectory come to. */
const READ_ONLY = `
  mount --bind /var/lib/irdb-agent /var/lib/irdb-agent
  for folder in /etc /usr /usr/local /var /run /tmp /root; do mount -n -o remount,bind,ro $folder; done`;

let unpacked: Promise<string[]> | undefined;

/** A machine with Debian's Node, sshd and sudo, and with mounts, processes and a network of its own. */
export class Host {
  private service: { program: Program; pid: string } | undefined;
  /** What the service has printed, over all its starts. */
  private earlierLog = '';

  private constructor(
    readonly name: string,
    readonly addresses: Addresses,
    private readonly init: Program,
  ) {}

  /** `folder` holds `key.pub`, which may log in, and gets a folder for this host. */
  static async boot(
    name: string,
    logger: Logger,
    { namespace, addresses }: Machine,
    folder: string,
  ): Promise<Host> {
    const roots = await (unpacked ??= unpackPackages());
    const cwd = join(folder, name);
    await mkdir(join(cwd, 'log'), { recursive: true });
    await copyFile(join(folder, 'key.pub'), join(cwd, 'authorized_keys'));
    const isolation = ['--mount', '--pid', '--uts', '--mount-proc', '--kill-child'];
    const boot = ['unshare', ...isolation, join(import.meta.dirname, 'boot.sh'), ...roots];
    // `ip netns exec` would hide /sys/fs/cgroup, which journald reads.
    const init = new Program('nsenter', [`--net=/run/netns/${namespace.name}`, ...boot], {
      cwd,
      env: { HOST_NAME: name, HOST_LOGGER: logger },
    });
    // Until then, a command could still reach the real /usr and /etc.
    await init.printed('stdout', /^Booted/m);
    return new Host(name, addresses, init);
  }

  get serviceLog(): string {
    return this.earlierLog + (this.service?.program.stderr ?? '');
  }

  /** Runs a shell's command line as root, with no terminal. */
  run(line: string, env: Environment = {}): Program {
    const namespaces = Object.entries({ mount: 'mnt', net: 'net', uts: 'uts', pid: 'pid_for_children' }).map(
      ([flag, file]) => `--${flag}=/proc/${this.init.pid}/ns/${file}`,
    );
    return new Program('nsenter', [...namespaces, 'sh', '-c', line], {
      env: { PATH, HOME: '/root', TMPDIR: '/tmp', ...env },
      ownGroup: true,
    });
  }

  /** Stands in for systemd: runs the installed unit's command as its user, with its capabilities. */
  async startService(): Promise<void> {
    const unit = await this.run(`cat ${UNIT}`).output();
    const setting = (key: string): string | undefined => new RegExp(`^${key}=(.*)$`, 'm').exec(unit)?.[1];
    const capabilities = setting('CapabilityBoundingSet')?.toLowerCase().replaceAll('cap_', '+').split(' ');
    const user = setting('User') ?? 'root';
    const setpriv = [
      `setpriv --reuid ${user} --regid ${setting('Group') ?? user} --init-groups --inh-caps -all`,
      `--bounding-set -all,${String(capabilities)}`,
      setting('NoNewPrivileges') === 'yes' ? '--no-new-privs' : '',
    ].join(' ');
    const start = `${READ_ONLY}; umask ${setting('UMask')}; echo $$; exec ${setpriv} ${setting('ExecStart')}`;
    const program = this.run(`exec env ${setting('Environment') ?? ''} unshare --mount sh -ec '${start}'`);
    this.service = { program, pid: await program.printed('stdout', /^(\d+)\n/) };
  }

  /** The ids of the service's first process and of its reader. */
  async servicePids(): Promise<[parent: string, reader: string]> {
    const pid = this.service?.pid ?? '';
    const children = await this.run(`ps -o pid=,user:20= --ppid ${pid}`).output();
    return [pid, /(\d+) irdb-agent/.exec(children)?.[1] ?? ''];
  }

  /** Returns its exit status. A kill takes the reader too, as a power cut does. */
  async stopService(signal: 'TERM' | 'KILL' = 'TERM'): Promise<number | string | undefined> {
    if (!this.service) return undefined;
    const pids = signal === 'KILL' ? await this.servicePids() : [this.service.pid];
    await this.run(`kill -${signal} ${pids.join(' ')}`).exited;
    const status = await this.service.program.exited;
    this.earlierLog = this.serviceLog;
    this.service = undefined;
    return status;
  }

  /** All that an uninstall has to put back, as lines. */
  async inventory(): Promise<string[]> {
    const files = 'find /etc /usr/local /var /tmp /root -path /var/log -prune -o -print | sort';
    const text = await this.run(`${files}; cat /etc/passwd /etc/group; nft list ruleset`).output();
    return text.split('\n');
  }

  /** The kernel ends every process of the namespace with its first. */
  async shutDown(): Promise<void> {
    await this.init.stop('SIGKILL');
  }
}

async function unpackPackages(): Promise<string[]> {
  const roots = [await unpackDebianNode()];
  for (const daemon of ['rsyslog', 'openssh-server', 'sudo']) roots.push(await unpackWithLibraries(daemon));
  return roots;
}
