import { Readable } from 'node:stream';
import { formatPrefix, type Prefix } from '@irdb/addresses';
import { Injectable } from '@nestjs/common';
import { stringify, type Options } from 'csv-stringify/sync';
import { Clock } from '../../platform/time/clock.js';
import { Pacer } from '../../platform/time/pacer.js';
import { GeoIp } from '../../state/geoip/geoip.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { rankAll } from '../../state/read-model/rank.js';
import type { Snapshot } from '../../state/read-model/subject-store.js';
import { IpSearchService } from './ip-search.service.js';
import type { FilterQuery, IpSummary } from './ip.schemas.js';
import { recordOf, statusReader } from './standing.js';

const COLUMNS = [
  'ip',
  'status',
  'score',
  'categories',
  'reputation',
  'reviewed',
  'blocked',
  'country',
  'last_report_at',
] as const satisfies readonly (keyof IpSummary)[];

const CSV: Options = {
  record_delimiter: 'windows',
  escape_formulas: true,
  cast: { boolean: String, object: (slugs: unknown) => (slugs as string[]).join(' ') },
};

const ROWS_PER_CHUNK = 256;

type Summaries = (position: number) => IpSummary;

/** All matches of a search as CSV, written only as fast as they are read. */
@Injectable()
export class IpExportService {
  constructor(
    private readonly searches: IpSearchService,
    private readonly index: MemoryIndex,
    private readonly geoIp: GeoIp,
    private readonly clock: Clock,
  ) {}

  /** Refuses a bad filter before the first byte. The stream holds a snapshot until it ends or is destroyed. */
  async open(query: FilterQuery): Promise<Readable> {
    const snapshot = this.index.store.snapshot();
    const now = this.clock.now();
    try {
      const { definitions } = this.index;
      const statusOf = statusReader(this.index, now);
      const { rows, keys } = await this.searches.match(query, snapshot, now);
      const countryOf = this.geoIp.countryReader();
      // A snapshot doesn't hold these, so they are read before the client sets the pace.
      const statuses = await sweep(rows, snapshot, statusOf);
      const countries = await sweep(rows, snapshot, countryOf);
      const summaryAt: Summaries = (position) => ({
        ip: formatPrefix(snapshot.prefixAt(rows[position] as number)),
        status: statuses[position] as IpSummary['status'],
        country: countries[position] ?? null,
        ...recordOf(snapshot.evidenceAt(rows[position] as number), definitions, now),
      });
      const csv = Readable.from(chunksOf(await rankAll(keys), summaryAt), { objectMode: false });
      return csv.once('close', () => snapshot.release());
    } catch (error) {
      snapshot.release();
      throw error;
    }
  }
}

async function sweep<T>(rows: Uint32Array, snapshot: Snapshot, read: (prefix: Prefix) => T): Promise<T[]> {
  const pacer = new Pacer();
  const values: T[] = [];
  for (const row of rows) {
    if (values.length % 1024 === 0) await pacer.breathe();
    values.push(read(snapshot.prefixAt(row)));
  }
  return values;
}

async function* chunksOf(order: Uint32Array, summaryAt: Summaries): AsyncGenerator<string> {
  const pacer = new Pacer();
  yield stringify([COLUMNS], CSV);
  for (let from = 0; from < order.length; from += ROWS_PER_CHUNK) {
    await pacer.breathe();
    const summaries = Array.from(order.subarray(from, from + ROWS_PER_CHUNK), summaryAt);
    yield stringify(
      summaries.map((summary) => COLUMNS.map((column) => summary[column])),
      CSV,
    );
  }
}
