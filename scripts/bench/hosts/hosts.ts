import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { linesOf, pull, reportFile } from '@irdb/harness/requests';
import { formatNumber } from '../../command.js';
import { scatteredAddresses } from '../addresses.js';
import type { Contender } from '../contenders.js';
import { median, Results, type Goal } from '../results.js';
import type { Figure } from '../scenario.js';
import { withIrdb, type Options } from '../stage.js';
import { Crowd } from './crowd.js';
import { Pair, type Trial } from './pair.js';
import { ProcessTree } from './process-tree.js';

const FULL_SIZE = 1_000_000;
const CROWD = 1000;
const [PAIR_TRIALS, CROWD_TRIALS] = [20, 10];
const [SETTLING_SECONDS, IDLE_SECONDS] = [5, 60];
/** The other parts run with a limiter that never refuses. Hosts have to get by with the default. */
const DEFAULT_LIMIT = { API_RATE_LIMIT_PER_SECOND: '60' };

const LINE_TO_KERNEL = "Log line to the other host's kernel";
const ONE_CHANGE = 'One change on the wire';
const IDLE_AGENT = 'Idle agent';
const TO_ALL = `Report to the last of ${formatNumber(CROWD)} hosts`;
const STREAM_TO_ALL = 'The same at 100 reports/s';

const PAIR_GOALS: readonly Goal[] = [
  { row: `${LINE_TO_KERNEL}, ms at worst`, atMost: 500 },
  { row: `${ONE_CHANGE}, bytes`, atMost: 2000 },
  { row: `${IDLE_AGENT}, MB of PSS`, atMost: 80 },
  { row: `${IDLE_AGENT}, % of a core`, atMost: 1 },
];
const CROWD_GOALS: readonly Goal[] = [TO_ALL, STREAM_TO_ALL].map((work) => ({
  row: `${work}, ms at worst`,
  atMost: 1000,
}));

type Add = (work: string, figures: readonly Figure[]) => void;

/** Measures two real hosts and a thousand simulated ones, with the given addresses listed and then with a million. */
export function measureHosts({ addresses, seconds }: Options): Promise<string> {
  const measure = async (irdb: Contender, directory: string, pair: Pair | undefined): Promise<string> => {
    console.error(`Joining ${formatNumber(CROWD)} hosts`);
    const crowd = await Crowd.join(irdb, CROWD);
    const results = new Results();
    const columns: string[] = [];
    for (const size of [0, FULL_SIZE]) {
      const column = `${formatNumber(await fillTo(size, irdb, directory))} entries`;
      const add: Add = (work, figures) => results.add(work, column, figures);
      columns.push(column);
      if (pair) await measurePair(pair, add);
      await crowd.during(async () => {
        await measureIdle(irdb, pair, add);
        await measureCrowd(crowd, seconds, add);
      });
    }
    const goals = [...(pair ? PAIR_GOALS : []), ...CROWD_GOALS];
    const method = pair
      ? `Of ${PAIR_TRIALS} trials with two agents on the distribution's Node, and ${CROWD_TRIALS} with the simulated hosts. ` +
        `Bytes are those of HTTP, both ways. Idle figures are over ${IDLE_SECONDS} s, for all processes, the server's PostgreSQL too.`
      : 'Real agents: not measured. They need root, nftables, iproute2, and Debian or Ubuntu.';
    return [results.toTable(), ...columns.map((column) => results.against(goals, column)), method].join(
      '\n\n',
    );
  };
  return withIrdb(
    addresses,
    (irdb, { directory }) => Pair.during(irdb, directory, (pair) => measure(irdb, directory, pair)),
    DEFAULT_LIMIT,
  );
}

/** Reports further addresses until the list has at least that many entries, and returns how many it has. */
async function fillTo(size: number, irdb: Contender, directory: string): Promise<number> {
  const listed = new Set(linesOf((await pull(irdb)).body));
  if (listed.size >= size) return listed.size;
  console.error(`Reporting ${formatNumber(size - listed.size)} more addresses`);
  const file = join(directory, 'more-addresses.txt');
  const fresh = scatteredAddresses(size).filter((address) => !listed.has(address));
  await writeFile(file, fresh.slice(0, size - listed.size).join('\n'));
  await reportFile(irdb, file).output();
  return linesOf((await pull(irdb)).body).length;
}

async function measurePair(pair: Pair, add: Add): Promise<void> {
  console.error(LINE_TO_KERNEL);
  add('First load', [{ unit: 'ms from the start', value: await pair.start() }]);
  const trials: Trial[] = [];
  while (trials.length < PAIR_TRIALS) trials.push(await pair.trial());
  add(LINE_TO_KERNEL, spreadOf(trials.map(({ ms }) => ms)));
  add(ONE_CHANGE, [{ unit: 'bytes', value: median(trials.map(({ bytes }) => bytes)) }]);
}

/** Stops the agents afterwards. Real hosts have cores of their own, and take none of the server's. */
async function measureIdle(irdb: Contender, pair: Pair | undefined, add: Add): Promise<void> {
  console.error('Idling');
  // Beside the other agent, this one would be charged for only half of the pages of Node that they share.
  await pair?.attacked.reset();
  await sleep(SETTLING_SECONDS * 1000);
  const agent = pair?.warned.processes;
  const [serverCpu, agentCpu] = [new ProcessTree(irdb.program.pid).watchCpu(), agent?.watchCpu()];
  await sleep(IDLE_SECONDS * 1000);
  if (agent && agentCpu) {
    add(IDLE_AGENT, [
      { unit: '% of a core', value: agentCpu() },
      { unit: 'MB of PSS', value: agent.megabytes('Pss') },
      { unit: 'MB of RSS', value: agent.megabytes('Rss') },
    ]);
  }
  add(`Server with ${formatNumber(CROWD)} idle hosts`, [{ unit: '% of a core', value: serverCpu() }]);
  await pair?.warned.reset();
}

async function measureCrowd(crowd: Crowd, seconds: number, add: Add): Promise<void> {
  console.error(TO_ALL);
  const times: number[] = [];
  while (times.length < CROWD_TRIALS) {
    await sleep(1000);
    times.push(await crowd.timeReport());
  }
  add(TO_ALL, spreadOf(times));
  add(STREAM_TO_ALL, spreadOf(await crowd.timeStream(seconds)));
}

function spreadOf(times: readonly number[]): Figure[] {
  return [
    { unit: 'ms, median', value: median(times) },
    { unit: 'ms at worst', value: Math.max(...times) },
  ];
}
