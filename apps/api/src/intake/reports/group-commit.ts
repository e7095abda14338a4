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
 * Ends a transaction that wrote nothing, but is about to tell a client that its repeated request is stored. After a
 * restart, a primary can show commits that its synchronous standby never got, and the original may be one of them.
 * Any later commit waits until the standby has all earlier ones. Locking a row is the least that counts as a commit.
 */
const CONFIRM = 'SELECT FROM changes ORDER BY revision DESC LIMIT 1 FOR UPDATE; COMMIT';

/** Gives a group the place in the change feed that follows `after`. */
export function placeAfter(after: Position, group: Group): Commit {
  return { group, after, position: { revision: after.revision + 1, stamp: randomUUID() } };
}

/**
 * Stores a group of submissions in one transaction of two round trips. The first takes the write lock and reads,
 * and the second writes and commits. The scoring rules run here in between, so SQL has to repeat none of them.
 * No commit is returned if every submission was refused or was a repetition.
 */
export async function readAndCommit(
  connection: pg.PoolClient,
  submissions: readonly Submission[],
  recovery: Recovery,
  clock: Clock,
): Promise<{ results: SubmissionResult[]; commit?: Commit }> {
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
  const results = submissions.map((submission, at) => group.add(submission, keys[at] ?? []));
  if (group.reports.length === 0) {
    await connection.query(results.some(({ status }) => status === 'replayed') ? CONFIRM : 'ROLLBACK');
    return { results };
  }

  const commit = placeAfter(head, group);
  await together(connection, () => Promise.all([writeGroup(connection, commit), connection.query('COMMIT')]));
  return { results, commit };
}
