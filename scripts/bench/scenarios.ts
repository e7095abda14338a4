import { pull, report } from '@irdb/harness/requests';
import { BOUNCER_POLLS } from './bouncer-polls.js';
import { CONSOLE_PAGES } from './console-pages.js';
import { FEED_REFRESH } from './feed-refresh.js';
import { scrapeWhenIdle } from './metrics.js';
import { MIXED } from './mixed.js';
import { median } from './results.js';
import type { Scenario } from './scenario.js';
import { LIST_PATH } from './workloads.js';

const CHANGES = 5;

export const FIRST_PULL: Scenario = {
  name: 'First pull after a change',
  async measure(irdb, { number }) {
    const { headers } = await irdb.workloads.pulls();
    const times: number[] = [];
    for (let change = 0; change < CHANGES; change++) {
      await pull(irdb);
      // From the range that is set aside for benchmarks, which no real list has.
      const ip = `198.18.${number & 255}.${change}`;
      await report(irdb, ip);
      const began = performance.now();
      const response = await fetch(irdb.url + LIST_PATH, {
        headers: { ...headers, 'Accept-Encoding': 'identity' },
      });
      const body = Buffer.from(await response.arrayBuffer());
      times.push(performance.now() - began);
      if (!body.includes(`\n${ip}\n`)) throw new Error('The pull did not show the change.');
    }
    return [{ unit: 'ms', value: median(times) }];
  },
};

export const MEMORY: Scenario = {
  name: 'Resident memory of the API',
  async measure(irdb) {
    return [{ unit: 'MB', value: (await scrapeWhenIdle(irdb)).residentBytes / 1e6 }];
  },
};

/** These run in order. To measure something else, add it here. */
export const SCENARIOS: readonly Scenario[] = [
  FIRST_PULL,
  MIXED,
  MEMORY,
  BOUNCER_POLLS,
  CONSOLE_PAGES,
  FEED_REFRESH,
];
