import { formatPrefix } from '@irdb/addresses';
import { MIN_THRESHOLD, type ScriptScore } from '@irdb/rules';
import { Injectable } from '@nestjs/common';
import type pg from 'pg';
import { Database } from '../../platform/database/database.js';
import { fromHexKey } from '../../platform/database/keys.js';
import { deleteRows, hasKey, readRows, SCRIPT_SCORES } from '../../platform/database/subject-rows.js';
import { Clock } from '../../platform/time/clock.js';
import { Writer } from '../../state/writer/writer.js';
import { Scorer } from '../script/scorer.js';
import { CURRENT_VERSION, IS_IN_USE } from './progress.js';

/** Fresh reports wait for the slice that is under way, so its size follows the speed of the script. */
const SLICE = { targetMs: 200, least: 8, most: 1000 };

const IS_WANTED = `SELECT WHERE ${IS_IN_USE} AND ${CURRENT_VERSION} = $1`;

const UNBANS = `SELECT encode(subject, 'hex') AS key, cleared_through FROM decisions WHERE ${hasKey('subject')}`;

const UPSERT = `
  INSERT INTO script_scores (subject, score, until)
  SELECT decode(key, 'hex'), score, to_timestamp(until / 1000)
  FROM unnest($1::text[], $2::float8[], $3::float8[]) AS given (key, score, until)
  ON CONFLICT (subject) DO UPDATE SET score = excluded.score, until = excluded.until`;

export interface Tally {
  readonly subjects: number;
  readonly changed: number;
  readonly failed: number;
  /** The first failure, with its subject. */
  readonly cause: string | undefined;
}

export const NOTHING: Tally = { subjects: 0, changed: 0, failed: 0, cause: undefined };

/** A subject's new script score, or none. */
type Change = readonly [key: string, score: ScriptScore | undefined];

/** Runs the script on some subjects with no lock, and takes the write lock only to store what has changed. */
@Injectable()
export class SliceEvaluator {
  /** How many subjects the next slice should have. */
  size = 4 * SLICE.least;

  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly scorer: Scorer,
    private readonly clock: Clock,
  ) {}

  /** Undefined, with nothing stored, if the script was replaced or went out of use meanwhile. */
  async evaluate(keys: readonly string[], signal: AbortSignal): Promise<Tally | undefined> {
    if (keys.length === 0) return NOTHING;
    const began = performance.now();
    const [unbans, rows] = await this.database.withConnection((connection) =>
      Promise.all([readUnbans(connection, keys), readRows(connection, SCRIPT_SCORES, keys)]),
    );
    const { version, results } = await this.scorer.scoreMany(keys.map(fromHexKey), signal);
    signal.throwIfAborted();
    this.resize(keys.length, performance.now() - began);

    const now = this.clock.now();
    const stored = new Map(rows.map((row) => [row.key, row]));
    const changes: Change[] = [];
    let failed = 0;
    let cause: string | undefined;
    for (const [at, key] of keys.entries()) {
      const before = stored.get(key);
      const result = results[at];
      const hasFailed = result !== undefined && 'error' in result;
      if (hasFailed) {
        failed++;
        cause ??= `${formatPrefix(fromHexKey(key))}: ${result.error}`;
      }
      const { score = 0, until = 0 } = (hasFailed ? before : result) ?? {};
      // What no policy could list takes no row.
      const after = until > now && score >= MIN_THRESHOLD ? { score, until } : undefined;
      if (after?.score !== before?.score || after?.until !== before?.until) changes.push([key, after]);
    }
    const changed = await this.store(version, changes, unbans);
    return changed === undefined ? undefined : { subjects: keys.length, changed, failed, cause };
  }

  private resize(subjects: number, tookMs: number): void {
    // A slice that wasn't full is mostly overhead, and says little about the script.
    if (subjects < this.size && tookMs < 2 * SLICE.targetMs) return;
    const fitting = Math.floor((subjects * SLICE.targetMs) / tookMs);
    this.size = Math.max(SLICE.least, Math.min(SLICE.most, 2 * this.size, fitting));
  }

  private async store(
    version: number,
    changes: readonly Change[],
    unbansBefore: ReadonlyMap<string, string>,
  ): Promise<number | undefined> {
    const isWanted = async (connection: pg.ClientBase): Promise<boolean> =>
      (await connection.query(IS_WANTED, [version])).rowCount === 1;
    if (changes.length === 0) return (await this.database.withConnection(isWanted)) ? 0 : undefined;

    let changed: number | undefined;
    await this.writer.rewrite(async (connection) => {
      const [wanted, unbans] = await Promise.all([
        isWanted(connection),
        readUnbans(
          connection,
          changes.map(([key]) => key),
        ),
      ]);
      if (!wanted) return [];
      // The script may have seen reports that an unban has cleared since.
      const valid = changes.filter(([key]) => unbans.get(key) === unbansBefore.get(key));
      const kept = valid.flatMap(([key, score]) => (score ? { ...score, key } : []));
      await Promise.all([
        deleteRows(
          connection,
          SCRIPT_SCORES,
          valid.flatMap(([key, score]) => (score ? [] : key)),
        ),
        connection.query(UPSERT, [
          kept.map(({ key }) => key),
          kept.map(({ score }) => score),
          kept.map(({ until }) => until),
        ]),
      ]);
      changed = valid.length;
      return valid.map(([key]) => key);
    }, 'reports');
    return changed;
  }
}

/** For each subject that was ever unbanned, the id of the last report that was cleared. */
async function readUnbans(connection: pg.ClientBase, keys: readonly string[]): Promise<Map<string, string>> {
  const { rows } = await connection.query<{ key: string; cleared_through: string }>(
    `${UNBANS} AND cleared_through > 0`,
    [keys.join(',')],
  );
  return new Map(rows.map((row) => [row.key, row.cleared_through]));
}
