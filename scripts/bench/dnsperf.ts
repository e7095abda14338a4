import { readFileSync } from 'node:fs';
import { Program } from '@irdb/harness/program';

/** Linux reports CPU time in hundredths of a second, whatever its own tick. */
const MICROSECONDS_PER_TICK = 10_000;
const MAX_LOST_SHARE = 0.001;

export interface DnsServer {
  readonly name: string;
  readonly port: number;
  readonly pid: number;
}

export interface DnsFigures {
  readonly perSecond: number;
  readonly cpuMicroseconds: number;
  readonly lost: number;
}

/** Sends the queries of a file, in which every other address is listed. Fails unless the replies say so too. */
export async function runDnsperf(server: DnsServer, file: string, seconds: number): Promise<DnsFigures> {
  const before = cpuTicks(server.pid);
  const args = ['-s', '127.0.0.1', '-p', server.port, '-d', file, '-l', seconds].map(String);
  const output = await new Program('dnsperf', args).output();
  const ticks = cpuTicks(server.pid) - before;

  // NaN, for a figure that is missing, fails each of the comparisons.
  const figure = (label: string): number => Number(new RegExp(`${label}:? +([\\d.]+)`).exec(output)?.[1]);
  const [completed, lost] = [figure('Queries completed'), figure('Queries lost')];
  const [listed, unlisted] = [figure('NOERROR'), figure('NXDOMAIN')];
  const isRight = listed + unlisted === completed && Math.abs(listed - unlisted) <= lost + 1;
  if (!(isRight && lost <= completed * MAX_LOST_SHARE)) {
    throw new Error(`${server.name} lost queries, or did not list exactly half:\n${output}`);
  }
  return {
    perSecond: figure('Queries per second'),
    cpuMicroseconds: (ticks * MICROSECONDS_PER_TICK) / completed,
    lost,
  };
}

/** In user and in kernel mode, over all threads. */
function cpuTicks(pid: number): number {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
    .replace(/^.*\) /s, '')
    .split(' ');
  return Number(fields[11]) + Number(fields[12]);
}
