import { formatPrefix } from '@irdb/addresses';
import { Injectable } from '@nestjs/common';
import { paginate, type Page } from '../../platform/http/pagination.js';
import { Clock } from '../../platform/time/clock.js';
import { Pacer } from '../../platform/time/pacer.js';
import { GeoIp } from '../../state/geoip/geoip.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { Leaders } from '../../state/read-model/rank.js';
import type { Snapshot } from '../../state/read-model/subject-store.js';
import type { FilterQuery, IpSummary, SearchQuery } from './ip.schemas.js';
import { criteriaOf, type Criteria } from './search-criteria.js';
import { scopeOf, type Scope } from './search-scope.js';
import { standingOf } from './standing.js';

const ROWS_PER_STEP = 2048;

/** The matching rows in address order, and the key by which each ranks. */
export interface Matches {
  readonly rows: Uint32Array;
  readonly keys: Float64Array;
}

/** Searches the index, not the database, so that results agree with the lists and cost reports nothing. */
@Injectable()
export class IpSearchService {
  constructor(
    private readonly index: MemoryIndex,
    private readonly geoIp: GeoIp,
    private readonly clock: Clock,
  ) {}

  async search(query: SearchQuery): Promise<Page<IpSummary>> {
    if (query.status) await this.index.prepareLists(() => this.clock.now());
    const snapshot = this.index.store.snapshot();
    try {
      const leaders = new Leaders(query.page * query.page_size);
      const scope = scopeOf(this.index.store.table, query.q);
      const criteria = criteriaOf(query, this.index, this.geoIp, this.clock.now());
      const total = await sweep(scope, criteria, snapshot, (row, key) => leaders.offer(row, key));
      return await paginate(query, total, ({ skip }) =>
        leaders.from(skip).map((row) => {
          const prefix = snapshot.prefixAt(row);
          return {
            ip: formatPrefix(prefix),
            country: this.geoIp.locate(prefix).country,
            ...standingOf(this.index, prefix, snapshot.evidenceAt(row), this.clock.now()),
          };
        }),
      );
    } finally {
      snapshot.release();
    }
  }

  /** Sweeps a snapshot, which must have been taken with no pause before this call. */
  async match(query: FilterQuery, snapshot: Snapshot, now: number): Promise<Matches> {
    const scope = scopeOf(this.index.store.table, query.q);
    const rows = new Uint32Array(scope.rows.length);
    const keys = new Float64Array(scope.rows.length);
    let count = 0;
    await sweep(scope, criteriaOf(query, this.index, this.geoIp, now), snapshot, (row, key) => {
      rows[count] = row;
      keys[count++] = key;
    });
    return { rows: rows.subarray(0, count), keys: keys.subarray(0, count) };
  }
}

/** Visits the matching rows in address order, and returns their number. */
async function sweep(
  { rows, matches }: Scope,
  { evidenceTests, prefixTests, keyOf }: Criteria,
  snapshot: Snapshot,
  visit: (row: number, key: number) => void,
): Promise<number> {
  const needsPrefix = matches !== undefined || prefixTests.length > 0;
  let count = 0;
  const step = (start: number, end: number): void => {
    for (let position = start; position < end; position++) {
      const row = rows[position] as number;
      const prefix = needsPrefix ? snapshot.prefixAt(row) : undefined;
      if (prefix && matches && !matches(prefix, row)) continue;
      if (prefix && !passes(prefixTests, prefix)) continue;
      const evidence = snapshot.evidenceAt(row);
      if (!passes(evidenceTests, evidence)) continue;
      visit(row, keyOf(evidence, position));
      count++;
    }
  };
  const pacer = new Pacer();
  for (let start = 0; start < rows.length; start += ROWS_PER_STEP) {
    await pacer.breathe();
    step(start, Math.min(start + ROWS_PER_STEP, rows.length));
  }
  return count;
}

function passes<T>(tests: readonly ((value: T) => boolean)[], value: T): boolean {
  for (const test of tests) if (!test(value)) return false;
  return true;
}
