import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { formatNumber } from '../command.js';
import { startBareServer, startNginx, type Baseline } from './baselines.js';
import { COMPARISONS, type Comparison } from './comparisons.js';
import type { Contender, Server } from './contenders.js';
import { PEERS, preparePeer } from './peers.js';
import { Results, type Goal } from './results.js';
import type { Round } from './scenario.js';
import { SCENARIOS } from './scenarios.js';
import { withIrdb, type Options } from './stage.js';
import { CONNECTIONS, requireWrk } from './wrk.js';

const REPORTS = 'Single reports, reports/s';
const BATCHES = 'Batches of 1,000, reports/s';
const CHECKS = 'Checks, checks/s';

const GOALS: readonly Goal[] = [
  { row: REPORTS, atLeast: 0.35, of: { column: 'bare' } },
  { row: REPORTS, atLeast: 1, of: { column: 'iprepd' } },
  { row: 'Single reports, ms, p99', atMost: 50 },
  { row: BATCHES, atLeast: 1.2, of: { column: 'bare', row: REPORTS } },
  { row: BATCHES, atLeast: 2.5, of: { column: 'iprepd' } },
  { row: CHECKS, atLeast: 0.55, of: { column: 'bare' } },
  { row: 'Unchanged pulls (304), pulls/s', atLeast: 1, of: { column: 'IRDB', row: CHECKS } },
  { row: 'Full pulls, ms for one', atMost: 2, of: { column: 'nginx' } },
  { row: 'First pull after a change, ms', atMost: 50 },
  { row: 'Reports, checks and 100 consumers at once, ms for a check, p99', atMost: 50 },
];

/**
 * Measures the API beside a bare node:http server, nginx, any peers and any other checkout. They take turns within
 * each round, so that all meet the same noise: the ratios carry over to other machines better than the rates do. Each
 * kind of work has all its rounds together, after one to warm up, so that none is charged with cleaning up after another.
 */
export async function measureApi(options: Options): Promise<string> {
  const { addresses, seconds, rounds, peers } = options;
  await requireWrk();
  const results = new Results();
  await withContenders(options, async (contenders, directory) => {
    const [irdb] = contenders;
    const baselines: Baseline[] = [];
    try {
      baselines.push(await startBareServer(irdb, directory));
      baselines.push(await startNginx(irdb));
      const others: Server[] = [...baselines];
      for (const name of PEERS) {
        const url = peers[name];
        if (url) others.push(await preparePeer(name, url, addresses, directory));
      }
      const inRounds = async (
        name: string,
        run: (round: Round, into: Results) => Promise<void>,
      ): Promise<void> => {
        console.error(name);
        for (let number = 0; number <= rounds; number++)
          await run({ number, seconds, addresses }, number === 0 ? new Results() : results);
      };
      for (const comparison of COMPARISONS)
        await inRounds(comparison.name, (round, into) =>
          compare(comparison, inTurn([...contenders, ...others], round), seconds, into),
        );
      for (const scenario of SCENARIOS) {
        await inRounds(scenario.name, async (round, into) => {
          for (const each of inTurn(contenders, round))
            into.add(scenario.name, each.name, await scenario.measure(each, round));
        });
      }
    } finally {
      await Promise.all(baselines.map((baseline) => baseline.stop()));
    }
  });
  const method = `Medians of ${rounds} × ${seconds} s, ${CONNECTIONS} connections, ${formatNumber(addresses.length)} addresses.`;
  return [results.toTable(), results.against(GOALS), method].join('\n\n');
}

/** Lends this checkout's IRDB, and after it the one that `--beside` names, if any. */
async function withContenders(
  { addresses, beside }: Options,
  use: (contenders: readonly [Contender, ...Contender[]], directory: string) => Promise<void>,
): Promise<void> {
  const binary = beside && join(beside, 'dist/irdb.js');
  if (binary && !existsSync(binary))
    throw new Error(`${binary} is missing. Run \`npm run build\` in that checkout.`);
  await withIrdb(addresses, (irdb, { directory }) =>
    binary
      ? withIrdb(addresses, (other) => use([irdb, { ...other, name: 'beside' }], directory), {}, binary)
      : use([irdb], directory),
  );
}

/** Every other round runs backwards, so that no server always follows the same one. */
function inTurn<T>(servers: readonly T[], { number }: Round): readonly T[] {
  return number % 2 === 1 ? servers : servers.toReversed();
}

async function compare(
  comparison: Comparison,
  servers: readonly Server[],
  seconds: number,
  results: Results,
): Promise<void> {
  for (const server of servers) {
    const workload = await server.workloads[comparison.workload]?.();
    if (workload)
      results.add(comparison.name, server.name, await comparison.measure(server, workload, seconds));
  }
}
