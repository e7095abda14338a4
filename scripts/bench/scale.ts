import { formatNumber } from '../command.js';
import { CHECKS, REPORTS } from './comparisons.js';
import { restartIrdb, type Contender } from './contenders.js';
import { grow, type Size } from './grow.js';
import { Results, type Goal } from './results.js';
import { DASHBOARD, POLICY_PULLS, PRUNING, SEARCHES, sizeOnDisk } from './scale-scenarios.js';
import type { Round, Scenario } from './scenario.js';
import { FIRST_PULL, MEMORY } from './scenarios.js';
import { withIrdb, type Options } from './stage.js';
import { CONNECTIONS, requireWrk } from './wrk.js';

const FULL_SIZE: Size = { subjects: 1_200_000, reports: 10_000_000 };
const WARM_UP_SECONDS = 2;
const [GROWN, ORDINARY] = ['Grown', 'Ordinary'];

const GOALS: readonly Goal[] = [
  { row: 'Single reports, reports/s', atLeast: 0.75, of: { column: ORDINARY } },
  { row: 'Checks, checks/s', atLeast: 0.75, of: { column: ORDINARY } },
  { row: `${MEMORY.name}, MB at the most`, atMost: 600 },
  { row: 'Start, s until ready', atMost: 15 },
  { row: `${SEARCHES.name}, ms for the slowest`, atMost: 500 },
  { row: `${DASHBOARD.name}, ms`, atMost: 500 },
  { row: `${PRUNING.name}, ms, p99`, atMost: 50 },
];

/** Measures an installation, grows it to over a million addresses, starts it again and measures the same. */
export async function measureScale({ addresses, seconds, rounds }: Options): Promise<string> {
  await requireWrk();
  const results = new Results([GROWN, ORDINARY]);
  await withIrdb(addresses, async (ordinary, installation) => {
    const measureAll = async (irdb: Contender, column: string, sample: readonly string[]): Promise<void> => {
      const run = async (scenario: Scenario, round: Round): Promise<void> => {
        console.error(`${column}: ${scenario.name}`);
        results.add(scenario.name, column, await scenario.measure(irdb, round));
      };
      const round = (number: number): Round => ({ number, seconds, addresses: sample });
      await run(POLICY_PULLS, round(0));
      await measureRates(irdb, column, WARM_UP_SECONDS, new Results());
      let mostMemory = 0;
      for (let number = 1; number <= rounds; number++) {
        await measureRates(irdb, column, seconds, results);
        // Each pass has addresses of its own for its changes.
        const own = round(column === GROWN ? rounds + number : number);
        for (const scenario of [FIRST_PULL, SEARCHES, DASHBOARD]) await run(scenario, own);
        mostMemory = Math.max(mostMemory, ...(await MEMORY.measure(irdb, own)).map(({ value }) => value));
      }
      results.add(MEMORY.name, column, [{ unit: 'MB at the most', value: mostMemory }]);
      results.add('Database', column, [{ unit: 'MB on disk', value: await sizeOnDisk(installation) }]);
      if (column === GROWN) await run(PRUNING, round(0));
    };

    await measureAll(ordinary, ORDINARY, addresses);
    await ordinary.program.stop();
    console.error('Growing the database');
    const sample = await grow(installation.dataDir, FULL_SIZE, addresses.length);

    const began = performance.now();
    const grown = await restartIrdb(installation, sample);
    results.add('Start', GROWN, [{ unit: 's until ready', value: (performance.now() - began) / 1000 }]);
    await measureAll(grown, GROWN, sample);
  });
  const method =
    `Medians of ${rounds} × ${seconds} s, ${CONNECTIONS} connections. Ordinary is ${formatNumber(addresses.length)} addresses; ` +
    `grown is ${formatNumber(FULL_SIZE.subjects)}, with ${formatNumber(FULL_SIZE.reports)} reports or more.`;
  return [results.toTable(), results.against(GOALS), method].join('\n\n');
}

async function measureRates(
  irdb: Contender,
  column: string,
  seconds: number,
  results: Results,
): Promise<void> {
  for (const comparison of [REPORTS, CHECKS]) {
    console.error(`${column}: ${comparison.name}`);
    const workload = await irdb.workloads[comparison.workload]();
    results.add(comparison.name, column, await comparison.measure(irdb, workload, seconds));
  }
}
