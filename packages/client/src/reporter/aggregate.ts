import type { Schemas } from '../client.js';

export type NewReport = Schemas['NewReport'];

/** One request. Every attempt to send it carries the same key, so it counts once. */
export interface Batch {
  readonly key: string;
  /** Of all its reports: one that the server doesn't know then holds up no other. */
  readonly category: string;
  readonly reports: readonly NewReport[];
}

const MAX_COUNT = 10_000;
const MAX_METADATA_BYTES = 4096;
const MAX_BATCH_REPORTS = 1000;
/** In characters, each of at most three bytes, which keeps a body under the API's 4 MiB. */
const MAX_BATCH_TEXT = 1_000_000;

interface Sum {
  readonly ip: string;
  count: number;
  readonly metadata: NewReport['metadata'];
}

/** Adds up events by category and address. A sum keeps the metadata of its first event. */
export class Aggregate {
  /** How many sums there are. */
  size = 0;
  private readonly categories = new Map<string, Map<string, Sum>>();

  /** An event that `isAlone` is a sum of its own. */
  add({ ip, category, count = 1, metadata }: NewReport, isAlone: boolean): void {
    if (!Number.isSafeInteger(count) || count < 1)
      throw new RangeError(`count must be a whole number of at least 1, not ${count}.`);
    const sums = this.categories.get(category) ?? new Map<string, Sum>();
    const key = isAlone ? `#${this.size}` : ip;
    const sum = sums.get(key);
    if (sum) {
      sum.count += count;
      return;
    }
    this.categories.set(category, sums.set(key, { ip, count, metadata: metadata && copyOf(metadata) }));
    this.size++;
  }

  /** The sums, cut to the API's limits. */
  toBatches(): Batch[] {
    const batches: Batch[] = [];
    for (const [category, sums] of this.categories) {
      let reports: NewReport[] = [];
      let text = Infinity;
      for (const report of toReports(category, sums)) {
        if (reports.length === MAX_BATCH_REPORTS || text > MAX_BATCH_TEXT) {
          batches.push({ key: crypto.randomUUID(), category, reports: (reports = []) });
          text = 0;
        }
        reports.push(report);
        text += JSON.stringify(report).length;
      }
    }
    return batches;
  }
}

function* toReports(category: string, sums: ReadonlyMap<string, Sum>): Generator<NewReport> {
  for (const { ip, count, metadata } of sums.values()) {
    for (let left = count; left > 0; left -= MAX_COUNT)
      yield { ip, category, count: Math.min(left, MAX_COUNT), metadata };
  }
}

/** A retry must send the same bytes, whatever the caller does to its object later. */
function copyOf(metadata: Record<string, unknown>): Record<string, unknown> {
  const json = JSON.stringify(metadata);
  const bytes = new TextEncoder().encode(json).length;
  return bytes > MAX_METADATA_BYTES
    ? { omitted: `${bytes} bytes of metadata, where ${MAX_METADATA_BYTES} are allowed` }
    : (JSON.parse(json) as Record<string, unknown>);
}
