import { setImmediate as nextTurn } from 'node:timers/promises';
import { fromKey, KEY_BYTES, type Prefix } from '@irdb/addresses';
import type { Reputation } from '@irdb/rules';
import type pg from 'pg';
import type { AccountScore } from '../../platform/database/subject-rows.js';

/** With many more rows, each reply would be so large a string that V8 could not reuse its memory for the next. */
const ROWS_PER_READ = 1000;
const POSTGRES_EPOCH_MS = Date.UTC(2000, 0);

/**
 * How to read a table in packed form: PostgreSQL concatenates the binary forms of many rows into a single value, which
 * spares the driver from parsing each field and making an object of each row.
 */
interface PackedTable<Row> {
  readonly name: string;
  /** An SQL expression for the bytes of a row, without its key. `unpack` must read the fields in the same order. */
  readonly packed: string;
  unpack(fields: Fields): Row;
}

export const PACKED_SCORES: PackedTable<AccountScore> = {
  name: 'ip_scores',
  packed: `int4send(category_id) || float8send(value) || timestamptz_send(scored_at)
           || array_send(coalesce(reporter_ids, '{}')) || timestamptz_send(last_report_at)`,
  unpack: (fields) => ({
    categoryId: fields.integer(),
    value: fields.float(),
    at: fields.time(),
    reporterIds: fields.integers(),
    lastReportAt: fields.time(),
  }),
};

export const PACKED_REPUTATIONS: PackedTable<Reputation> = {
  name: 'reputations',
  packed: `int4send(value) || int4send(reviewed::int) || timestamptz_send(changed_at)
           || timestamptz_send(coalesce(decay_after, 'epoch'))`,
  unpack: (fields) => ({
    value: fields.integer(),
    reviewed: fields.integer() === 1,
    changedAt: fields.time(),
    decayAfter: fields.time() || undefined,
  }),
};

/**
 * Visits the rows of all addresses and networks in key order, at a fraction of the cost of `scanRows`. Email subjects
 * are skipped. The table is read in many batches, so the connection must hold one database snapshot throughout. Each
 * batch starts after the last subject of the batch before, and `WITH TIES` keeps a subject's rows in one batch.
 */
export async function scanPacked<Row>(
  connection: pg.ClientBase,
  table: PackedTable<Row>,
  visit: (prefix: Prefix, row: Row) => void,
): Promise<void> {
  const text = `
    SELECT max(encode(subject, 'hex') COLLATE "C") AS last,
           encode(string_agg(subject || (${table.packed}), '') FILTER (WHERE length(subject) = ${KEY_BYTES}), 'base64') AS rows
    FROM (SELECT * FROM ${table.name} WHERE subject > decode($1, 'hex')
          ORDER BY subject FETCH FIRST ${ROWS_PER_READ} ROWS WITH TIES) batch`;
  const read = async (after: string): Promise<{ last: string | null; rows: string | null } | undefined> =>
    (
      await connection.query<{ last: string | null; rows: string | null }>({
        name: `scan ${table.name}`,
        text,
        values: [after],
      })
    ).rows[0];
  const unpack = async (rows: string): Promise<void> => {
    // This pause lets the next query go out first, so that PostgreSQL works on it while this batch is unpacked.
    await nextTurn();
    const fields = new Fields(Buffer.from(rows, 'base64'));
    while (!fields.isAtEnd) visit(fields.prefix(), table.unpack(fields));
  };
  for (let batch = await read(''); batch?.last;)
    [batch] = await Promise.all([read(batch.last), unpack(batch.rows ?? '')]);
}

/** Reads values in PostgreSQL's binary forms from a buffer, one after the other. */
class Fields {
  private readonly view: DataView;
  private offset = 0;

  constructor(private readonly bytes: Buffer) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get isAtEnd(): boolean {
    return this.offset >= this.bytes.length;
  }

  prefix(): Prefix {
    return fromKey(this.bytes, this.take(KEY_BYTES));
  }

  integer(): number {
    return this.view.getInt32(this.take(4));
  }

  float(): number {
    return this.view.getFloat64(this.take(8));
  }

  /** PostgreSQL sends a time as a 64-bit count of microseconds since the year 2000. */
  time(): number {
    const microseconds = this.integer() * 2 ** 32 + (this.integer() >>> 0);
    return POSTGRES_EPOCH_MS + Math.round(microseconds / 1000);
  }

  /**
   * An array starts with three integers: its number of dimensions (0 if it is empty), its flags and its element type.
   * Unless it is empty, its length and its first index follow, and then the elements.
   */
  integers(): number[] {
    const isEmpty = this.view.getInt32(this.take(12)) === 0;
    const values: number[] = [];
    for (let left = isEmpty ? 0 : this.view.getInt32(this.take(8)); left > 0; left--) {
      // Each element is preceded by its size in bytes, which is skipped.
      values.push(this.view.getInt32(this.take(8) + 4));
    }
    return values;
  }

  private take(size: number): number {
    return (this.offset += size) - size;
  }
}
