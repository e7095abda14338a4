import { Injectable } from '@nestjs/common';
import type pg from 'pg';
import { ledgerUpserts, ledgerValues } from '../../intake/reports/ledger-sql.js';
import { Ledger } from '../../intake/reports/ledger.js';
import { Database } from '../../platform/database/database.js';
import { deleteRows, REPUTATIONS } from '../../platform/database/subject-rows.js';
import { Clock } from '../../platform/time/clock.js';
import { Follower } from '../../state/read-model/follower.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { Writer } from '../../state/writer/writer.js';
import { COUNTED_REPORTS } from '../report-log/counted-reports.js';
import { RECOMPUTE, type Purpose } from './purposes.js';
import { replay } from './replay.js';

/** Reports wait while one such slice is rebuilt. */
const SUBJECTS_PER_STEP = 500;

const NEXT_SUBJECTS = `
  SELECT encode(subject, 'hex') AS key FROM (
    (SELECT DISTINCT subject FROM reports WHERE subject > decode($1, 'hex') ORDER BY subject LIMIT $2)
    UNION
    (SELECT DISTINCT subject FROM ip_scores WHERE subject > decode($1, 'hex') ORDER BY subject LIMIT $2)
  ) subjects ORDER BY subject LIMIT $2`;

const OLDEST_REPORT = `(
  SELECT min(received_at) FROM ${COUNTED_REPORTS} AND r.subject = score.subject AND r.category_id = score.category_id)`;

const DELETE_SCORES = `
  DELETE FROM ip_scores USING unnest($1::text[], $2::int[]) AS gone (key, id)
  WHERE subject = decode(key, 'hex') AND category_id = id`;

/** What a replay finds to change. */
interface Corrections {
  readonly keys: string[];
  /** The rows to write. */
  readonly ledger: Ledger;
  readonly goneScores: { key: string; categoryId: number }[];
  readonly goneReputations: string[];
}

/** Corrects scores and reputations from the log, in short steps between which reports go on. */
@Injectable()
export class Rebuilder {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly index: MemoryIndex,
    private readonly follower: Follower,
    private readonly clock: Clock,
  ) {}

  /**
   * Compares every score with the log, and corrects those that differ. Comparing takes no lock, so on a
   * database that is right this writes nothing and holds up nobody.
   */
  async recomputeScores(signal: AbortSignal): Promise<{ subjects: number; corrected: number }> {
    await this.follower.catchUp();
    const totals = { subjects: 0, corrected: 0 };
    for (let after: string | undefined = ''; after !== undefined;) {
      signal.throwIfAborted();
      const { keys, drifted } = await this.compareAfter(after);
      await this.rebuild(drifted, RECOMPUTE);
      totals.subjects += keys.length;
      totals.corrected += drifted.length;
      after = keys.at(-1);
    }
    return totals;
  }

  /** Each step replays under the write lock, so no report that arrives meanwhile is lost or counted twice. */
  async rebuild(keys: readonly string[], purpose: Purpose): Promise<void> {
    for (let start = 0; start < keys.length; start += SUBJECTS_PER_STEP) {
      await this.writer.rewrite(async (connection) => {
        const found = await this.compare(connection, keys.slice(start, start + SUBJECTS_PER_STEP), purpose);
        const { ledger, goneScores, goneReputations } = found;
        await Promise.all([
          connection.query(DELETE_SCORES, [
            goneScores.map(({ key }) => key),
            goneScores.map(({ categoryId }) => categoryId),
          ]),
          deleteRows(connection, REPUTATIONS, goneReputations),
          connection.query(`WITH ${ledgerUpserts(1, OLDEST_REPORT)} SELECT`, ledgerValues(ledger)),
        ]);
        return found.keys;
      });
    }
  }

  private compareAfter(after: string): Promise<{ keys: string[]; drifted: string[] }> {
    return this.database.withConnection(async (connection) => {
      await connection.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
      const { rows } = await connection.query<{ key: string }>(NEXT_SUBJECTS, [after, SUBJECTS_PER_STEP]);
      const keys = rows.map((row) => row.key);
      const drifted = (await this.compare(connection, keys, RECOMPUTE)).keys;
      await connection.query('COMMIT');
      return { keys, drifted };
    });
  }

  private async compare(
    connection: pg.ClientBase,
    keys: readonly string[],
    purpose: Purpose,
  ): Promise<Corrections> {
    const { recovery } = this.index.definitions;
    const subjects = await replay(connection, keys, recovery);
    const now = this.clock.now();
    const found: Corrections = {
      keys: [],
      ledger: new Ledger(recovery),
      goneScores: [],
      goneReputations: [],
    };
    for (const subject of subjects) {
      const { key } = subject;
      const scores = subject.scores
        .map((pair) => ({ ...pair, wanted: purpose.score(pair, now) }))
        .filter(({ stored, wanted }) => wanted !== stored);
      const reputation = purpose.reputation(subject.reputation, now, recovery);
      const hasNewReputation = reputation !== subject.reputation.stored;
      if (scores.length === 0 && !hasNewReputation) continue;

      found.keys.push(key);
      found.ledger.change(key, {
        scores: scores.flatMap(({ wanted }) => wanted ?? []),
        reputation: hasNewReputation ? reputation : undefined,
      });
      for (const { categoryId, wanted } of scores) if (!wanted) found.goneScores.push({ key, categoryId });
      if (hasNewReputation && !reputation) found.goneReputations.push(key);
    }
    return found;
  }
}
