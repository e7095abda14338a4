import { Inject, Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import type { JobResult } from '../../platform/jobs/job.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { Clock, DAY_MS } from '../../platform/time/clock.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { Writer } from '../../state/writer/writer.js';
import { pruneByAge, pruneReports, pruneRetractions } from './log-pruning.js';
import {
  recoveredReputations,
  runSweep,
  SPENT_DECISIONS,
  SPENT_SEEN_ADDRESSES,
  staleScores,
  type Sweep,
} from './subject-pruning.js';

const IDEMPOTENCY_DAYS = 7;

/** The hourly counts behind the charts are small, so they stay for this long whatever the log keeps. */
export const COUNT_DAYS = 90;

/** Deletes what has grown too old to keep. */
@Injectable()
export class Retention {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly index: MemoryIndex,
    private readonly clock: Clock,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  /** The order matters: a decision or a retraction goes only after all that depends on it. */
  async pruneReports(signal: AbortSignal): Promise<JobResult> {
    const { database } = this;
    const before = this.daysAgo(this.settings.REPORT_RETENTION_DAYS);
    const sweep = (what: Sweep): Promise<number> => runSweep(database, this.writer, what, signal);
    return {
      reports: await pruneReports(database, before, this.daysAgo(0), signal),
      idempotency_keys: await pruneByAge(
        database,
        'idempotency_keys',
        this.daysAgo(IDEMPOTENCY_DAYS),
        signal,
      ),
      report_counts: await pruneByAge(database, 'report_counts', this.daysAgo(COUNT_DAYS), signal),
      host_counts: await pruneByAge(database, 'host_counts', this.daysAgo(COUNT_DAYS), signal),
      host_codes: await pruneByAge(database, 'host_codes', this.daysAgo(0), signal),
      scores: await sweep(staleScores(before)),
      reputations: await sweep(recoveredReputations(this.index.definitions.recovery, this.clock.now())),
      decisions: await sweep(SPENT_DECISIONS),
      seen_addresses: await sweep(SPENT_SEEN_ADDRESSES),
      retractions: await pruneRetractions(database),
    };
  }

  async pruneAudit(signal: AbortSignal): Promise<JobResult> {
    const before = this.daysAgo(this.settings.AUDIT_RETENTION_DAYS);
    return { audit_rows: await pruneByAge(this.database, 'audit_log', before, signal) };
  }

  private daysAgo(days: number): Date {
    return new Date(this.clock.now() - days * DAY_MS);
  }
}
