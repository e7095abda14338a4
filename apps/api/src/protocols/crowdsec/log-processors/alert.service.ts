import { Inject, Injectable } from '@nestjs/common';
import { BEARER_CHALLENGE } from '../../../access/authentication/authenticator.js';
import { LimitReached, ReporterLimits } from '../../../access/reporters/reporter-limits.js';
import { Ingest } from '../../../intake/reports/ingest.js';
import { MAX_BATCH } from '../../../intake/reports/report.schemas.js';
import { subjectFor } from '../../../intake/reports/subject.js';
import type { Submission } from '../../../intake/reports/submission.js';
import { ApiError, unauthorized } from '../../../platform/http/api-error.js';
import { SYSTEM } from '../../../platform/identity/actor.js';
import { Log } from '../../../platform/logging/log.js';
import { SETTINGS, type Settings } from '../../../platform/settings/settings.js';
import { Clock } from '../../../platform/time/clock.js';
import { MemoryIndex } from '../../../state/read-model/memory-index.js';
import { Writer } from '../../../state/writer/writer.js';
import { findingsOf, type Finding, type Unfit } from './findings.js';
import { categoryOf } from './scenario-category.js';

const MAX_ALERTS = 100_000;

type Reason = Unfit | 'unknown_category' | 'too_many_subjects' | 'too_many_networks';
/** The id of a finding's report, or why there is none. */
type Outcome = number | Reason;

/** The processor means these to list nobody, so they are no cause for a warning. */
const INTENDED: ReadonlySet<Reason> = new Set(['simulated', 'no_ban', 'other_scope']);

/**
 * Turns alerts into reports. After any refusal a log processor sends its whole batch again, every second and with the
 * newer alerts added. So an alert that can't be stored is left out and logged, and only what a retry can mend is refused.
 * Each alert has an idempotency key of its own, since it may come back in another batch.
 */
@Injectable()
export class AlertService {
  constructor(
    private readonly ingest: Ingest,
    private readonly index: MemoryIndex,
    private readonly writer: Writer,
    private readonly limits: ReporterLimits,
    private readonly clock: Clock,
    private readonly log: Log,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  /** Returns the ids of the reports. */
  async store(reporterId: number, alerts: AsyncIterable<unknown>): Promise<number[]> {
    const read = await this.read(alerts);
    const outcomes: Outcome[] = read.filter((each) => typeof each === 'string');
    const findings = read.filter((each) => typeof each !== 'string');
    // A batch at a time, so that a backlog doesn't fill the ingest queue.
    for (let at = 0; at < findings.length; at += MAX_BATCH) {
      const batch = findings.slice(at, at + MAX_BATCH);
      const refused = await this.pastNetworkLimit(
        reporterId,
        batch.filter(({ prefix }) => this.limits.isNetwork(prefix)),
      );
      const submitted = batch.map(async (each) =>
        refused.includes(each) ? 'too_many_networks' : this.submit(reporterId, each),
      );
      outcomes.push(...(await Promise.all(submitted)));
    }
    if (outcomes.includes('too_many_subjects')) await this.limits.refusal(reporterId, 'new_subjects');
    this.logLeftOut(
      reporterId,
      outcomes.filter((each) => typeof each === 'string'),
    );
    return outcomes.filter((each) => typeof each === 'number');
  }

  private async read(alerts: AsyncIterable<unknown>): Promise<(Finding | Unfit)[]> {
    const read: (Finding | Unfit)[] = [];
    for await (const alert of alerts) {
      for (const each of findingsOf(alert, this.clock.now())) read.push(each);
      if (read.length <= MAX_ALERTS) continue;
      const message = `The body has more than ${MAX_ALERTS} alerts and decisions.`;
      throw new ApiError(413, { error: 'payload_too_large', message });
    }
    return read;
  }

  /** Counts networks toward the reporter's limit, and returns those that don't fit. */
  private async pastNetworkLimit(reporterId: number, networks: readonly Finding[]): Promise<Finding[]> {
    if (networks.length === 0) return [];
    const prefixes = networks.map(({ prefix }) => prefix);
    try {
      await this.limits.watching(reporterId, () =>
        this.writer.transact(SYSTEM, (tx) => this.limits.countNetworks(tx, reporterId, prefixes)),
      );
      return [];
    } catch (error) {
      if (!(error instanceof LimitReached)) throw error;
      if (networks.length === 1) return [...networks];
      const half = networks.length >> 1;
      return [
        ...(await this.pastNetworkLimit(reporterId, networks.slice(0, half))),
        ...(await this.pastNetworkLimit(reporterId, networks.slice(half))),
      ];
    }
  }

  private async submit(reporterId: number, finding: Finding): Promise<Outcome> {
    const result = await this.ingest.submit(this.toSubmission(reporterId, finding));
    switch (result.status) {
      case 'stored':
      case 'replayed':
        return result.reportId;
      case 'unknown_categories':
        return 'unknown_category';
      case 'too_many_subjects':
        return 'too_many_subjects';
      case 'key_reused':
        return 'malformed';
      case 'unknown_reporter':
        throw unauthorized(BEARER_CHALLENGE);
    }
  }

  private toSubmission(reporterId: number, { prefix, scenario, service, identity }: Finding): Submission {
    const subject = subjectFor(prefix, this.settings);
    const report = {
      subject,
      address: subject.length === prefix.length ? undefined : prefix,
      category: categoryOf(scenario, service, this.index.definitions.bySlug),
      count: 1,
      metadata: JSON.stringify({ scenario, service }),
    };
    return { reporterId, reports: [report], idempotency: { key: `crowdsec:${identity}`, fingerprint: '' } };
  }

  private logLeftOut(reporterId: number, reasons: readonly Reason[]): void {
    if (reasons.length === 0) return;
    const counts: Partial<Record<Reason, number>> = {};
    for (const reason of reasons) counts[reason] = (counts[reason] ?? 0) + 1;
    const level = reasons.every((reason) => INTENDED.has(reason)) ? 'debug' : 'warn';
    this.log[level]({ reporter_id: reporterId, left_out: counts }, 'some CrowdSec alerts were not counted');
  }
}
