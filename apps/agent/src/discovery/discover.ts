import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Pattern } from '../input/pattern.js';
import { SERVICES, type Service } from './services.js';

/** The logs of one program. Paths are absolute, and may be patterns. */
interface Finding {
  readonly name: string;
  readonly logs: readonly string[];
  /** Access logs that are left out, because a client could forge lines in them. */
  readonly forgeable?: readonly string[];
}

export interface Discovery {
  readonly journal: boolean;
  readonly findings: readonly Finding[];
}

/** Whether the journal is in use and has an entry with these fields, each given as `NAME=value`. */
export type JournalHas = (...fields: string[]) => Promise<boolean>;

const SYSLOG_FILES: readonly Finding[] = [
  { name: 'SSH', logs: ['/var/log/auth.log', '/var/log/secure'] },
  { name: 'Mail', logs: ['/var/log/mail.log', '/var/log/maillog'] },
];

/** Finds the logs of the system whose files are under `root`, so that no line is read twice. */
export async function discover(root: string, journalHas: JournalHas): Promise<Discovery> {
  const journal = await journalHas();
  // From its chroot, HAProxy may reach rsyslog directly, and so pass the journal by.
  const hasHaproxy = journal && (await journalHas('SYSLOG_IDENTIFIER=haproxy', '_TRANSPORT=syslog'));
  const syslogFiles = [
    ...(journal ? [] : SYSLOG_FILES),
    ...(hasHaproxy ? [] : [{ name: 'HAProxy', logs: ['/var/log/haproxy.log'] }]),
  ];
  const findings = [
    ...syslogFiles.map(({ name, logs }) => ({
      name,
      logs: logs.map((log) => join(root, log)).filter((log) => existsSync(log)),
    })),
    ...SERVICES.map((service) => logsOf(service, root)),
    ...containerLogs(root),
  ];
  const taken = new Set<string>();
  return {
    journal,
    findings: findings
      .map((finding: Finding) => ({
        ...finding,
        logs: finding.logs.filter((log) => !taken.has(log) && taken.add(log)),
      }))
      .filter(({ logs, forgeable = [] }) => logs.length + forgeable.length > 0),
  };
}

/** Keeps a pattern, for the sites that are added later, unless it would take in a forgeable file. */
function logsOf(service: Service, root: string): Finding {
  const patterns = (paths: readonly string[]): Pattern[] =>
    paths.map((path) => new Pattern(join(root, path)));
  const settings = patterns(service.settings).flatMap(filesOf).map(textOf).join('\n');
  const named = service.read(settings.replace(/(^|\s)#.*/g, '$1'));
  const unsafe = patterns(named.forgeable ?? []);
  const isForgeable = (file: string): boolean => unsafe.some((pattern) => pattern.covers(file));

  const usual = patterns(service.usual).filter((pattern) => filesOf(pattern).length > 0);
  const kept = usual.filter((pattern) => !filesOf(pattern).some(isForgeable));
  const others = [...new Set([...usual, ...patterns(named.logs)].flatMap(filesOf))].filter(
    (file) => !kept.some((pattern) => pattern.covers(file)),
  );
  return {
    name: service.name,
    logs: [...kept.map(({ text }) => text), ...others.filter((file) => !isForgeable(file))],
    forgeable: others.filter(isForgeable),
  };
}

/** Containers come and go, so a pattern is kept even while nothing matches it. */
function containerLogs(root: string): Finding[] {
  const dockerSettings = textOf(join(root, '/etc/docker/daemon.json'));
  const dockerRoot = /"data-root"\s*:\s*"(\/[^"\\]*)"/.exec(dockerSettings)?.[1] ?? '/var/lib/docker';
  const engines = {
    Docker: `${dockerRoot}/containers/*/*-json.log`,
    Podman: '/var/lib/containers/storage/overlay-containers/*/userdata/ctr.log',
    Kubernetes: '/var/log/pods/*/*/*.log',
  };
  return Object.entries(engines)
    .map(([name, pattern]) => [name, join(root, pattern)] as const)
    .filter(([, pattern]) => existsSync(dirname(pattern.slice(0, pattern.indexOf('*') + 1))))
    .map(([name, pattern]) => ({ name, logs: [pattern] }));
}

function filesOf(pattern: Pattern): string[] {
  return pattern.expand(() => undefined);
}

/** Empty if it cannot be read: the usual places are then all that is found. */
function textOf(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}
