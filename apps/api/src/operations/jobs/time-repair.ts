import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { SYSTEM } from '../../platform/identity/actor.js';
import type { JobResult } from '../../platform/jobs/job.js';
import { Clock } from '../../platform/time/clock.js';
import { timestamp } from '../../platform/time/timestamp.js';
import { REDATING } from '../../scoring/recompute/purposes.js';
import { Rebuilder } from '../../scoring/recompute/rebuilder.js';
import { ScriptListing } from '../../scoring/script-listing/script-listing.js';
import type { Transaction } from '../../state/writer/transaction.js';
import { Writer } from '../../state/writer/writer.js';
import { readFutureTimes, TOLERANCE_MS } from './future-times.js';

const REPORTS_PER_STEP = 50_000;

/** These statements take the time as `$1`. */
const NOW = 'to_timestamp($1::float8 / 1000)';
const FUTURE = `to_timestamp(($1::float8 + ${TOLERANCE_MS}) / 1000)`;

/** A column that tells when something happened, and perhaps a later time that keeps its distance from it. */
type Dated = readonly [table: string, column: string, end?: string];

/** What replays, lists and authentication depend on. */
const EVIDENCE: readonly Dated[] = [
  ['decisions', 'changed_at', 'decay_after'],
  ['retractions', 'since'],
  ['past_recoveries', 'until'],
  ['blocks', 'created_at', 'expires_at'],
  ['allowlist', 'created_at', 'expires_at'],
  ['tokens', 'created_at', 'expires_at'],
  ['host_codes', 'created_at', 'expires_at'],
];

/** Some of these tell that a repair is needed. They come last, so that one that is interrupted is begun again. */
const ACTIVITY: readonly Dated[] = [
  ['idempotency_keys', 'received_at'],
  ['reported_networks', 'reported_at'],
  ['reporters', 'created_at'],
  ['reporters', 'refused_at'],
  ['reporters', 'last_report_at'],
  ['consumers', 'created_at'],
  ['consumers', 'last_pull_at'],
  ['hosts', 'created_at'],
  ['host_statuses', 'seen_at', 'behind_since'],
  ['job_runs', 'started_at', 'finished_at'],
];

const MISDATED_SUBJECTS = `
  SELECT encode(subject, 'hex') AS key FROM ip_scores WHERE last_report_at > ${FUTURE}
  UNION SELECT encode(subject, 'hex') FROM reputations WHERE changed_at > ${FUTURE}`;

const MERGE_COUNTS = `
  WITH moved AS (DELETE FROM report_counts WHERE hour > ${NOW} RETURNING *)
  INSERT INTO report_counts AS counts (hour, category_id, reports, events)
  SELECT date_trunc('hour', ${NOW}, 'UTC'), category_id, sum(reports), sum(events) FROM moved GROUP BY category_id
  ON CONFLICT (hour, category_id) DO UPDATE
  SET reports = counts.reports + excluded.reports, events = counts.events + excluded.events`;

/** Takes the clock to be right, and counts all that is dated in the future as having happened now. */
@Injectable()
export class TimeRepair {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly rebuilder: Rebuilder,
    private readonly script: ScriptListing,
    private readonly clock: Clock,
  ) {}

  async run(signal: AbortSignal): Promise<JobResult> {
    const future = await readFutureTimes(this.database, this.clock.now());
    if (!future) return { reports: 0, subjects: 0 };

    const reports = await this.redateLog(signal);
    await this.writer.transact(SYSTEM, redateEvidence);
    const rows = await this.database.prisma.$queryRawUnsafe<{ key: string }[]>(
      MISDATED_SUBJECTS,
      this.clock.now(),
    );
    const keys = rows.map(({ key }) => key);
    await this.rebuilder.rebuild(keys, REDATING);
    await this.script.evaluate(keys);

    const result = { reports, subjects: keys.length };
    await this.writer.transact(SYSTEM, async (tx) => {
      for (const dated of ACTIVITY) await tx.db.$executeRawUnsafe(redate(dated), tx.now);
      await tx.db.$executeRawUnsafe(MERGE_COUNTS, tx.now);
      await tx.audit({
        action: 'clock.repaired',
        id: 'clock',
        before: { latest: timestamp(future.latest) },
        after: result,
      });
    });
    return result;
  }

  /** The log has no index on its times, so it is walked by id. */
  private async redateLog(signal: AbortSignal): Promise<number> {
    const { prisma } = this.database;
    const { _min, _max } = await prisma.report.aggregate({ _min: { id: true }, _max: { id: true } });
    const text = `${redate(['reports', 'received_at'])} AND id >= $2::bigint AND id < $2::bigint + ${REPORTS_PER_STEP}`;
    let redated = 0;
    for (let first = Number(_min.id); first <= Number(_max.id); first += REPORTS_PER_STEP) {
      signal.throwIfAborted();
      redated += await prisma.$executeRawUnsafe(text, this.clock.now(), first);
    }
    return redated;
  }
}

async function redateEvidence(tx: Transaction): Promise<void> {
  const blocks = await tx.db.$queryRawUnsafe<{ prefix: Uint8Array }[]>(
    `SELECT prefix FROM blocks WHERE created_at > ${FUTURE}`,
    tx.now,
  );
  for (const dated of EVIDENCE) await tx.db.$executeRawUnsafe(redate(dated), tx.now);
  tx.touchSubjects(Buffer.concat(blocks.map(({ prefix }) => prefix)));
  for (const topic of ['rules', 'allowlist', 'credentials'] as const) tx.touch(topic);
}

function redate([table, column, end]: Dated): string {
  const moveEnd = end ? `, ${end} = ${NOW} + (${end} - ${column})` : '';
  return `UPDATE ${table} SET ${column} = ${NOW}${moveEnd} WHERE ${column} > ${FUTURE}`;
}
