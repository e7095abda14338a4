import type { Reputation, Score, ScriptScore } from '@irdb/rules';
import type pg from 'pg';
import { isPrefixKey } from './keys.js';

const ROWS_PER_FETCH = 5000;

/** Bulk reads of the tables that are keyed by subject. Keys are in hex, times in milliseconds. */
export interface SubjectTable<Row> {
  readonly name: string;
  readonly keyColumn: string;
  readonly columns: string;
  decode(fields: never): Row;
}

export interface AccountScore extends Score {
  readonly categoryId: number;
  readonly lastReportAt: number;
}

/** All that reports change about a subject. */
export interface Account {
  readonly scores: readonly AccountScore[];
  readonly reputation: Reputation | undefined;
}

export interface ScoreRow extends AccountScore {
  readonly key: string;
}

export interface ReputationRow extends Reputation {
  readonly key: string;
}

export interface BlockRow {
  readonly key: string;
  readonly until: number;
}

export function milliseconds(column: string): string {
  return `round(date_part('epoch', ${column}) * 1000)`;
}

export const SCORES: SubjectTable<ScoreRow> = {
  name: 'ip_scores',
  keyColumn: 'subject',
  columns: `category_id, value, ${milliseconds('scored_at')}, array_to_string(reporter_ids, ','), ${milliseconds('last_report_at')}`,
  decode: ([key, categoryId, value, at, ids, lastReportAt]: [
    string,
    number,
    number,
    number,
    string,
    number,
  ]) => {
    return { key, categoryId, value, at, reporterIds: ids ? ids.split(',').map(Number) : [], lastReportAt };
  },
};

export const REPUTATIONS: SubjectTable<ReputationRow> = {
  name: 'reputations',
  keyColumn: 'subject',
  columns: `value, reviewed, ${milliseconds('changed_at')}, ${milliseconds('decay_after')}`,
  decode: ([key, value, reviewed, changedAt, decayAfter]: [
    string,
    number,
    boolean,
    number,
    number | null,
  ]) => {
    return { key, value, reviewed, changedAt, decayAfter: decayAfter ?? undefined };
  },
};

/** The reputation that a person's last decision left. */
export const DECISIONS: SubjectTable<ReputationRow> = { ...REPUTATIONS, name: 'decisions' };

/** Those of the decisions that can list their subject. */
export function isReview(decision: ReputationRow): boolean {
  return decision.reviewed && isPrefixKey(decision.key);
}

export const BLOCKS: SubjectTable<BlockRow> = {
  name: 'blocks',
  keyColumn: 'prefix',
  columns: milliseconds('expires_at'),
  decode: ([key, until]: [string, number | null]) => ({ key, until: until ?? Infinity }),
};

export const SCRIPT_SCORES: SubjectTable<ScriptScore & { readonly key: string }> = {
  name: 'script_scores',
  keyColumn: 'subject',
  columns: `score, ${milliseconds('until')}`,
  decode: ([key, score, until]: [string, number, number]) => ({ key, score, until }),
};

function select({ name, keyColumn, columns }: SubjectTable<unknown>): string {
  return `SELECT encode(${keyColumn}, 'hex'), ${columns} FROM ${name}`;
}

/** The condition that a column is one of the hex keys in `$1`, which are joined by commas. */
export function hasKey(column: string): string {
  return `${column} = ANY (ARRAY(SELECT decode(string_to_table($1, ','), 'hex')))`;
}

export async function deleteRows(
  connection: pg.ClientBase,
  table: SubjectTable<unknown>,
  keys: readonly string[],
): Promise<void> {
  await connection.query(`DELETE FROM ${table.name} WHERE ${hasKey(table.keyColumn)}`, [keys.join(',')]);
}

export async function readRows<Row>(
  connection: pg.ClientBase,
  table: SubjectTable<Row>,
  keys: readonly string[],
): Promise<Row[]> {
  const { rows } = await connection.query<never>({
    name: `read ${table.name}`,
    text: `${select(table)} WHERE ${hasKey(table.keyColumn)}`,
    values: [keys.join(',')],
    rowMode: 'array',
  });
  return rows.map((fields) => table.decode(fields));
}

/** Visits a whole table in key order. Needs an open transaction. */
export function scanRows<Row>(
  connection: pg.ClientBase,
  table: SubjectTable<Row>,
  visit: (row: Row) => void,
): Promise<void> {
  return scanQuery(connection, `${select(table)} ORDER BY ${table.keyColumn}`, [], (fields) =>
    visit(table.decode(fields)),
  );
}

/** Visits a query's rows, as arrays, at bounded memory. Needs an open transaction. */
export async function scanQuery(
  connection: pg.ClientBase,
  text: string,
  values: unknown[],
  visit: (fields: never) => void,
): Promise<void> {
  await connection.query(`DECLARE scan NO SCROLL CURSOR FOR ${text}`, values);
  for (let isFull = true; isFull;) {
    const { rows } = await connection.query<never>({
      text: `FETCH ${ROWS_PER_FETCH} FROM scan`,
      rowMode: 'array',
    });
    for (const fields of rows) visit(fields);
    isFull = rows.length === ROWS_PER_FETCH;
  }
  await connection.query('CLOSE scan');
}
