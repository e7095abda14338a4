/** Measures the built agent as a whole process, start-up included. It and fail2ban-regex take turns. */
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Program } from '@irdb/harness/program';
import { formatNumber } from '../command.js';
import { logins, repeatedLog } from './access-log.js';
import { againstTarget, markdownTable, median } from './results.js';

const LINES = 200_000;
const CLIENTS = 1_000_000;
const TARGET_RATIO = 20;
const TARGET_BYTES = 150;

const AGENT = ['apps/agent/bin/irdb-agent.js', 'detect'];
/** Left to find the date by itself, fail2ban takes several times as long as with this. Both are shown. */
const DATE_PATTERN = ['--datepattern', String.raw`^[^\[]*\[(%d/%b/%Y:%H:%M:%S %z)`];
/** Anchored, for speed. fail2ban-regex only matches lines, where the agent also counts them. */
const FILTER = String.raw`^<ADDR> \S+ \S+ \[\] "[A-Z]+ [^ ?]*/(?:wp-login\.php|xmlrpc\.php|login)[ ?]`;
const PRINT_PEAK = `data:text/javascript,process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))`;

export async function measureDetector({ log, rounds }: { log?: string; rounds: number }): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'irdb-bench-'));
  try {
    const file = join(folder, 'access.log');
    const { text, lines } = repeatedLog(log, LINES);
    await writeFile(file, text);
    const rates: Record<'agent' | 'plain' | 'tuned', number[]> = { agent: [], plain: [], tuned: [] };
    for (let round = 0; round < rounds; round++) {
      rates.agent.push(lines / (await secondsOf(() => runAgent([], file, lines))));
      rates.plain.push(lines / (await secondsOf(() => runFail2ban([], file, lines))));
      rates.tuned.push(lines / (await secondsOf(() => runFail2ban(DATE_PATTERN, file, lines))));
    }

    const rows = [
      [`Detector, ${formatNumber(lines)} lines`, 'irdb-agent', 'fail2ban-regex', 'Ratio', 'Target'],
      rateRow('Lines a second, neither told the format', rates.agent, rates.plain, TARGET_RATIO),
      rateRow('Lines a second, fail2ban given a date pattern', rates.agent, rates.tuned),
    ];
    // From its second matching request on, a client takes all the memory that it ever will.
    for (const [label, attempts] of [
      ['one login', 1],
      ['repeated logins', 2],
    ] as const) {
      const bytes = await bytesPerClient(file, attempts);
      const target = `${TARGET_BYTES}, ${bytes <= TARGET_BYTES ? 'met' : 'MISSED'}`;
      rows.push([`Bytes for each of a million clients, ${label}`, formatNumber(bytes), '', '', target]);
    }
    return markdownTable(rows);
  } finally {
    await rm(folder, { recursive: true });
  }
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
    `${formatNumber(ratio, 1)}×`,
    againstTarget(ratio, target),
  ];
}

/** The peak resident memory, less that for as many lines from a thousand clients. */
async function bytesPerClient(file: string, attempts: number): Promise<number> {
  const peakWith = async (clients: number): Promise<number> => {
    await writeFile(file, logins(clients, CLIENTS * attempts));
    const stderr = await runAgent(['--import', PRINT_PEAK], file, CLIENTS * attempts);
    return Number(/^peak (\d+)$/m.exec(stderr)?.[1]) * 1024;
  };
  return ((await peakWith(CLIENTS)) - (await peakWith(1000))) / (CLIENTS - 1000);
}

async function runAgent(nodeOptions: readonly string[], file: string, lines: number): Promise<string> {
  const agent = new Program(process.execPath, [...nodeOptions, ...AGENT, file]);
  await agent.output();
  const count = (what: string): number =>
    Number(new RegExp(`([\\d,]+) ${what}`).exec(agent.stderr)?.[1]?.replaceAll(',', ''));
  // A line that is refused costs next to nothing, and would flatter the rate.
  if (!(count('lines') - count('unparsed') >= 0.99 * lines)) {
    throw new Error(`The agent did not parse the ${formatNumber(lines)} lines:\n${agent.stderr}`);
  }
  return agent.stderr;
}

async function runFail2ban(options: readonly string[], file: string, lines: number): Promise<void> {
  const report = await new Program('fail2ban-regex', [
    '--usedns=no',
    '--print-no-missed',
    ...options,
    file,
    FILTER,
  ]).output();
  if (!report.includes(`Lines: ${lines} lines`))
    throw new Error(`fail2ban-regex did not read every line:\n${report}`);
}

async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}
