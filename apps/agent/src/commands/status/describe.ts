import type { HostStatus } from '../../fleet/host-status.js';
import { counted } from '../../wording.js';

const MOST_LOGS_SHOWN = 8;
const LABEL_WIDTH = 11;

/** All that keeps a host from being protected, as sentences. Observe mode is a choice, and no fault. */
export function faultsOf({ problems, logs, firewall }: HostStatus): string[] {
  const faults = [
    ...problems,
    ...logs.flatMap(({ name, problem }) => (problem ? `${name}: ${problem}` : [])),
  ];
  if (faults.length > 0) return faults;
  if (!firewall.in_sync) faults.push("The firewall does not hold IRDB's current list yet.");
  if (logs.length === 0) faults.push('No log is being read.');
  return faults;
}

export function describeStatus(status: HostStatus): string[] {
  const { server, version, started_at } = status;
  const faults = faultsOf(status);
  return [
    ...labelled('Host', [`${server.name} of ${server.url}; agent ${version}, running since ${started_at}`]),
    ...labelled('Reads', describeLogs(status)),
    ...labelled('Found', [describeDetections(status)]),
    ...labelled('Enforces', [describeFirewall(status)]),
    ...labelled('Wrong', faults.length > 0 ? faults : ['nothing']),
  ];
}

function labelled(label: string, lines: readonly string[]): string[] {
  return lines.map((line, at) => (at === 0 ? `${label}:` : '').padEnd(LABEL_WIDTH) + line);
}

function describeLogs({ logs }: HostStatus): string[] {
  const lines = [...logs]
    .sort((a, b) => b.parsed + b.unparsed - a.parsed - a.unparsed)
    .slice(0, MOST_LOGS_SHOWN)
    .map(({ name, parsed, unparsed }) => `${name}: ${counted(parsed, 'line')} parsed, ${unparsed} unparsed`);
  if (logs.length > lines.length) lines.push(`and ${logs.length - lines.length} more; see --json`);
  return lines.length > 0 ? lines : ['nothing'];
}

function describeDetections({
  detections,
  last_detection: last,
  unsent_reports: unsent,
}: HostStatus): string {
  return [
    counted(detections, 'attack'),
    last ? `, the last from ${last.address} on ${last.service} at ${last.at}` : '',
    unsent > 0 ? `; ${counted(unsent, 'report')} not sent yet` : '',
  ].join('');
}

function describeFirewall({ firewall }: HostStatus): string {
  const { name, mode, entries, in_sync, local_bans, dropped, observed } = firewall;
  if (mode === null) return 'no list';
  const list = `${in_sync ? 'the current' : 'its last'} list of ${entries} ${entries === 1 ? 'entry' : 'entries'}`;
  const held = `${list}${local_bans > 0 ? ` and ${counted(local_bans, 'ban')} of its own` : ''}, in ${name ?? ''}`;
  return mode === 'enforce'
    ? `${held}; ${counted(dropped, 'packet')} dropped`
    : `nothing, in observe mode. It counts by ${held}; ${counted(observed, 'packet')} would have been dropped`;
}
