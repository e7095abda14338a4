/** Measures the built agent as a whole process, start-up included. It takes turns with what it is compared to. */
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Program } from '@irdb/harness/program';
import { formatNumber } from '../command.js';
import { logins, repeatedLog, type Log, type Service } from './logs.js';
import { measureLongLines } from './long-lines.js';
import { againstTarget, markdownTable, median } from './results.js';
import type { Options } from './stage.js';

/** fail2ban reads SSH logs several times as fast, so that each of its runs takes about as long. */
const LINES = { web: 200_000, ssh: 1_000_000 };
const LEAST_ROUND_MS = 15_000;
const CLIENTS = 1_000_000;
const TARGET_RATIO = 20;
const TARGET_BYTES = 150;

const AGENT = 'apps/agent/bin/irdb-agent.js';
/** Left to find the date by itself, fail2ban takes several times as long as with this. Both are shown. */
const DATE_PATTERN = ['--datepattern', String.raw`^[^\[]*\[(%d/%b/%Y:%H:%M:%S %z)`];
/** Anchored, for speed. fail2ban-regex only matches lines, where the agent also counts them. */
const FILTER = String.raw`^<ADDR> \S+ \S+ \[\] "[A-Z]+ [^ ?]*/(?:wp-login\.php|xmlrpc\.php|login)[ ?]`;
const PRINT_PEAK = `data:text/javascript,process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))`;

type Reader = (file: string, lines: number) => Promise<unknown>;
type Rival = readonly [label: string, read: Reader, target?: number];

export async function measureDetector({ log, sshLog, beside, rounds }: Options): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'irdb-bench-'));
  try {
    const file = join(folder, 'log');
    const other: Rival[] = beside
      ? [['the other checkout', (...input) => runAgent([join(beside, AGENT)], ...input), 1]]
      : [];
    const rates = [
      ['Lines a second', 'irdb-agent', 'The other', 'Ratio', 'Target'],
      ...(await race(file, 'SSH', repeatedLog('ssh', sshLog, LINES.ssh), rounds, [
        ["fail2ban-regex's stock filter", fail2ban([], 'sshd'), TARGET_RATIO],
      ])),
      ...(await race(file, 'Web', repeatedLog('web', log, LINES.web), rounds, [
        ['fail2ban-regex', fail2ban([], FILTER), TARGET_RATIO],
        ['fail2ban-regex with a date pattern', fail2ban(DATE_PATTERN, FILTER)],
        ...other,
      ])),
    ];

    const memory = [['Each of a million clients', 'Bytes', 'Target']];
    for (const service of ['web', 'ssh'] as const) {
      // From its second attempt on, a client takes all the memory that it needs to pass a threshold.
      for (const [label, attempts] of [
        ['one login', 1],
        ['repeated logins', 2],
      ] as const) {
        const bytes = await bytesPerClient(file, service, attempts);
        const target = `${TARGET_BYTES}, ${bytes <= TARGET_BYTES ? 'met' : 'MISSED'}`;
        memory.push([`${service}, ${label}`, formatNumber(bytes), target]);
      }
    }
    return [markdownTable(rates), markdownTable(memory), measureLongLines()].join('\n\n');
  } finally {
    await rm(folder, { recursive: true });
  }
}

async function race(
  file: string,
  name: string,
  { text, lines }: Log,
  rounds: number,
  rivals: readonly Rival[],
): Promise<string[][]> {
  await writeFile(file, text);
  const rateOf = async (read: Reader): Promise<number> => lines / (await secondsOf(() => read(file, lines)));
  const rows: string[][] = [];
  for (const [label, read, target] of rivals) {
    const [ours, theirs]: [number[], number[]] = [[], []];
    // Runs of under a second scatter widely, so a quick rival gets more rounds.
    const until = performance.now() + rounds * LEAST_ROUND_MS;
    for (let round = 0; round < rounds || performance.now() < until; round++) {
      ours.push(await rateOf((...input) => runAgent([AGENT], ...input)));
      theirs.push(await rateOf(read));
    }
    rows.push(rateRow(`${name}, ${formatNumber(lines)} lines, beside ${label}`, ours, theirs, target));
  }
  return rows;
}

function rateRow(
  label: string,
  ours: readonly number[],
  theirs: readonly number[],
  target?: number,
): string[] {
  const ratio = median(ours) / median(theirs);
  return [
    label,
    formatNumber(median(ours)),
    formatNumber(median(theirs)),
    `${formatNumber(ratio, ratio < 10 ? 2 : 1)}×`,
    againstTarget(ratio, target),
  ];
}

/** The peak resident memory, less that for as many lines from a thousand clients. */
async function bytesPerClient(file: string, service: Service, attempts: number): Promise<number> {
  const peakWith = async (clients: number): Promise<number> => {
    await writeFile(file, logins(service, clients, CLIENTS * attempts));
    const stderr = await runAgent(['--import', PRINT_PEAK, AGENT], file, CLIENTS * attempts);
    return Number(/^peak (\d+)$/m.exec(stderr)?.[1]) * 1024;
  };
  return ((await peakWith(CLIENTS)) - (await peakWith(1000))) / (CLIENTS - 1000);
}

async function runAgent(nodeArguments: readonly string[], file: string, lines: number): Promise<string> {
  const agent = new Program(process.execPath, [...nodeArguments, 'detect', file]);
  await agent.output();
  const count = (what: string): number =>
    Number(new RegExp(`([\\d,]+) ${what}`).exec(agent.stderr)?.[1]?.replaceAll(',', ''));
  // A line that is refused costs next to nothing, and would flatter the rate.
  if (!(count('lines') - count('unparsed') >= 0.99 * lines)) {
    throw new Error(`The agent did not parse the ${formatNumber(lines)} lines:\n${agent.stderr}`);
  }
  return agent.stderr;
}

function fail2ban(options: readonly string[], filter: string): Reader {
  return async (file, lines) => {
    const quietly = ['--usedns=no', '--print-no-missed', '--print-no-ignored'];
    const report = await new Program('fail2ban-regex', [...quietly, ...options, file, filter]).output();
    if (!report.includes(`Lines: ${lines} lines`))
      throw new Error(`fail2ban-regex did not read every line:\n${report}`);
  };
}

async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}
