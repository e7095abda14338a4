import { unwrap, type Schemas } from '@irdb/client';
import { Option, type Command } from 'commander';
import { byId, find, listAll } from '../connection/collections.js';
import { connectAsAdmin, LONG_TIMEOUT_SECONDS } from '../connection/connect.js';
import { printing, type Result } from '../terminal/output.js';
import { counted, formatTime, section, table } from '../terminal/text.js';
import { addHostCodeCommands } from './host-codes.js';
import { requireChange } from './owners.js';
import { retractReports } from './reporters.js';

type Host = Schemas['Host'];

export function addHostCommands(program: Command): void {
  const group = program.command('hosts').description('protect servers with irdb-agent, and see how they do');

  addHostCodeCommands(group);
  group
    .command('list')
    .description('show all hosts')
    .option('--attention', 'only those that are silent, blind or behind')
    .action(printing(list));
  group
    .command('show')
    .description('show a host, with its logs and problems')
    .argument('<host>', 'its name or id')
    .action(printing(show));
  group
    .command('set')
    .description('change a host')
    .argument('<host>', 'its name or id')
    .addOption(new Option('--mode <mode>', 'observe drops nothing').choices(['enforce', 'observe']))
    .option('--policy <policy>', 'its name or id')
    .option('--name <name>', 'a new name')
    .hook('preAction', requireChange)
    .action(printing(set));
  group
    .command('remove')
    .description('remove a host, and revoke its tokens')
    .argument('<host>', 'its name or id')
    .option('--retract', 'also take back its reports')
    .action(printing(remove));
}

async function list(filter: { attention?: true }): Promise<Result> {
  const hosts = await listAll(await connectAsAdmin(), 'hosts', filter);
  return { json: hosts, lines: tableOf(hosts) };
}

async function show(nameOrId: string): Promise<Result> {
  const host = await find(await connectAsAdmin(), 'hosts', nameOrId);
  const { detections, dropped, observed } = host.last_day;
  const facts = {
    Host: `${host.name} (id ${host.id})`,
    Status: statusOf(host),
    'Last seen': formatTime(host.last_seen_at) + (host.address ? ` from ${host.address}` : ''),
    Version: host.version ?? '-',
    Policy: host.policy,
    Mode: modeOf(host),
    Firewall: host.firewall ?? '-',
    Holds: `${counted(host.entries ?? 0, 'entry', 'entries')}, ${counted(host.local_bans, 'local ban')}`,
    Unsent: counted(host.unsent_reports, 'report'),
    'Last day': `${counted(detections, 'detection')}, ${counted(dropped, 'packet')} dropped, ${counted(observed, 'packet')} observed`,
  };
  const lines = [
    ...Object.entries(facts).map(([label, value]) => `${`${label}:`.padEnd(10)} ${value}`),
    ...section('Logs', host.logs, {
      name: (log) => log.name,
      parsed: (log) => log.parsed,
      unparsed: (log) => log.unparsed,
      problem: (log) => log.problem ?? '',
    }),
    ...(host.problems.length > 0 ? ['', 'Problems', ...host.problems.map((problem) => `  ${problem}`)] : []),
  ];
  return { json: host, lines };
}

async function set(
  nameOrId: string,
  { policy, ...fields }: Omit<Schemas['HostPatch'], 'policy_id'> & { policy?: string },
): Promise<Result> {
  const client = await connectAsAdmin();
  const before = await find(client, 'hosts', nameOrId);
  const policyId = policy === undefined ? undefined : (await find(client, 'policies', policy)).id;
  const body = { ...fields, policy_id: policyId };
  const host = await unwrap(client.PATCH('/api/v1/admin/hosts/{id}', { ...byId(before), body }));
  return { json: host, lines: tableOf([host]) };
}

/** The host goes first, so that it can send no report after the retraction. */
async function remove(nameOrId: string, { retract }: { retract?: true }): Promise<Result> {
  const client = await connectAsAdmin(retract && LONG_TIMEOUT_SECONDS);
  const host = await find(client, 'hosts', nameOrId);
  await unwrap(client.DELETE('/api/v1/admin/hosts/{id}', byId(host)));
  const lines = [`Removed the host ${host.name}, and revoked its tokens.`];
  const notes = ['Its firewall keeps its last list until the agent is uninstalled there.'];
  if (!retract) {
    notes.push(`Its reports keep counting. \`irdb reporters retract ${host.reporter_id}\` takes them back.`);
    return { json: host, lines, notes };
  }
  const retracted = await retractReports(client, { id: host.reporter_id, name: host.name }, {});
  return { json: { ...host, retracted: retracted.json }, lines: [...lines, ...retracted.lines], notes };
}

function statusOf({ attention, last_seen_at: lastSeenAt, in_sync: isInSync }: Host): string {
  if (attention.length > 0) return attention.join(', ');
  if (isInSync) return 'in sync';
  return lastSeenAt === null ? 'joined' : 'not in sync';
}

function modeOf({ mode, applied_mode: applied }: Host): string {
  return applied && applied !== mode ? `${mode} (still ${applied})` : mode;
}

function tableOf(hosts: readonly Host[]): string[] {
  return table(hosts, {
    id: (host) => host.id,
    name: (host) => host.name,
    status: statusOf,
    mode: modeOf,
    policy: (host) => host.policy,
    'last seen': (host) => formatTime(host.last_seen_at),
    'detections/day': (host) => host.last_day.detections,
    'dropped/day': (host) => host.last_day.dropped,
  });
}
