import { contains, formatAddress, truncate, type Prefix } from '@irdb/addresses';
import { Reader, type Response } from 'maxmind';
import { FileContentError } from '../../platform/settings/file-fault.js';
import type { GeoRecord, Question } from './records.js';

const SAMPLED_RECORDS = 200;
const CACHED_VALUES = 10_000;

/** The content of one .mmdb file. */
export class GeoDatabase {
  private constructor(private readonly reader: Reader<Response>) {}

  /** Throws a `FileContentError` unless the bytes are a database that answers all of `questions`. */
  static open(bytes: Buffer, questions: readonly Question<unknown>[]): GeoDatabase {
    let database: GeoDatabase;
    let sample: GeoRecord[];
    try {
      database = new GeoDatabase(new Reader(bytes, { cache: boundedCache() }));
      sample = database.sample();
    } catch {
      throw new FileContentError('is not an .mmdb file, or is damaged');
    }
    const unanswered = questions.find((question) => !sample.some((record) => question.read(record)));
    if (unanswered) throw new FileContentError(`holds no ${unanswered.plural}`);
    return database;
  }

  /**
   * Answers for a prefix's first address. It remembers the network of its last answer, so that a sweep in
   * address order reads the file once for each network.
   */
  cursor<T>(question: Question<T>): (prefix: Prefix) => T | undefined {
    let network: Prefix | undefined;
    let answer: T | undefined;
    return (prefix) => {
      if (network && contains(network, prefix)) return answer;
      try {
        const found = this.find(prefix);
        network = found.network;
        answer = found.record ? question.read(found.record) : undefined;
        return answer;
      } catch {
        // Damage that the sample missed costs one answer, not the request.
        return undefined;
      }
    };
  }

  private find(prefix: Prefix): { network: Prefix; record: GeoRecord | null } {
    // The reader would take the first 32 bits of an IPv6 address for an IPv4 one.
    if (prefix.family > this.reader.metadata.ipVersion) return { network: truncate(prefix, 0), record: null };
    const [record, length] = this.reader.getWithPrefixLength(formatAddress(prefix));
    const address = { ...prefix, length: prefix.family === 4 ? 32 : 128 };
    return { network: truncate(address, length), record: record as GeoRecord | null };
  }

  /** The first records of each family. IPv6 goes by /32, which is as fine as registries allocate. */
  private sample(): GeoRecord[] {
    return ([4, 6] as const).flatMap((family) => {
      const records: GeoRecord[] = [];
      for (let word = 0, steps = 0; word < 2 ** 32 && records.length < SAMPLED_RECORDS; steps++) {
        if (steps > SAMPLED_RECORDS * 128) throw new RangeError('The search tree leads nowhere.');
        const { network, record } = this.find({ family, length: 32, words: [word, 0, 0, 0] });
        if (record) records.push(record);
        word += 2 ** Math.max(0, 32 - network.length);
      }
      return records;
    });
  }
}

/** Many networks share a record, and decoding one of MaxMind's costs far more than finding it. */
function boundedCache(): {
  get(key: string | number): unknown;
  set(key: string | number, value: unknown): void;
} {
  const values = new Map<string | number, unknown>();
  return {
    get: (key) => values.get(key),
    set(key, value) {
      if (values.size >= CACHED_VALUES) values.clear();
      values.set(key, value);
    },
  };
}
