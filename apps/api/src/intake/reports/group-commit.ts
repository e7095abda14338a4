import { randomUUID } from 'node:crypto';
import type { Recovery } from '@irdb/rules';
import type pg from 'pg';
import { together } from '../../platform/database/database.js';
import { hexKey } from '../../platform/database/keys.js';
import { readRows, REPUTATIONS, SCORES } from '../../platform/database/subject-rows.js';
import type { Clock } from '../../platform/time/clock.js';
import { TAKE_WRITE_LOCK, type Position } from '../../state/change-feed/change-feed.js';
import { readContext, writeGroup } from './group-sql.js';
import { Group, type Commit } from './group.js';
import { Ledger } from './ledger.js';
import type { SubmissionResult, Submission } from './submission.js';

/**
 * After a restart, a primary shows commits that its synchronous standby never got. To acknowledge one as
 * replayed, commit something after it: a row lock is the least that makes a commit wait for the standby.
 */
const CONFIRM = 'SELECT FROM changes ORDER BY revision DESC LIMIT 1 FOR UPDATE; COMMIT';

export function placeAfter(after: Position, group: Group): Commit {
  return { group, after, position: { revision: after.revision + 1, stamp: randomUUID() } };
}

/**
 * Stores a group of submissions in one transaction of two round trips: lock and read, then write and
 * commit. The rules run here, between the two, so SQL repeats none of them.
 */
export async function readAndCommit(
  connection: pg.PoolClient,
  submissions: readonly Submission[],
  recovery: Recovery,
  clock: Clock,
): Promise<{ outcomes: SubmissionResult[]; commit?: Commit }> {
  const keys = submissions.map(({ reports }) => reports.map((report) => hexKey(report.subject)));
  const allKeys = keys.flat();
  const [, { head, ...context }, scores, reputations] = await together(connection, () =>
    Promise.all([
      connection.query(`BEGIN; ${TAKE_WRITE_LOCK}`),
      readContext(connection, submissions),
      readRows(connection, SCORES, allKeys),
      readRows(connection, REPUTATIONS, allKeys),
    ]),
  );

  const group = new Group({ ...context, now: clock.now() }, Ledger.of(recovery, scores, reputations));
  const outcomes = submissions.map((submission, at) => group.add(submission, keys[at] ?? []));
  if (group.reports.length === 0) {
    await connection.query(outcomes.some(({ status }) => status === 'replayed') ? CONFIRM : 'ROLLBACK');
    return { outcomes };
  }

  const commit = placeAfter(head, group);
  await together(connection, () => Promise.all([writeGroup(connection, commit), connection.query('COMMIT')]));
  return { outcomes, commit };
}
