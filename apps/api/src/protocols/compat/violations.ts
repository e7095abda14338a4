import { Inject, Injectable } from '@nestjs/common';
import { ReporterLimits } from '../../access/reporters/reporter-limits.js';
import { Ingest } from '../../intake/reports/ingest.js';
import { refuseTooWide, subjectFor } from '../../intake/reports/subject.js';
import type { NewReport } from '../../intake/reports/submission.js';
import { isEmail, type AnySubject } from '../../platform/database/keys.js';
import { unauthorized } from '../../platform/http/api-error.js';
import type { CompatCaller } from '../../platform/identity/caller.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import type { NamedCategory } from '../../state/read-model/definitions.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { Writer } from '../../state/writer/writer.js';

export interface Violation {
  /** An address, a network or an email address. */
  readonly subject: AnySubject;
  /** A category's slug. */
  readonly name: string;
  readonly suppressSeconds?: number | undefined;
}

/** What iprepd and Tigerblood call a violation is a report, and its kind a category. */
@Injectable()
export class Violations {
  constructor(
    private readonly ingest: Ingest,
    private readonly index: MemoryIndex,
    private readonly writer: Writer,
    private readonly limits: ReporterLimits,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  /** The categories by their slug, in the order in which they were made. */
  get kinds(): ReadonlyMap<string, NamedCategory> {
    return this.index.definitions.bySlug;
  }

  /** Stores all of them, or none if some have an unknown name: it returns the positions of those. */
  async apply(
    { actor, reporterId }: CompatCaller,
    violations: readonly Violation[],
  ): Promise<readonly number[]> {
    if (violations.length === 0) return [];
    const reports = violations.map((violation) => this.toReport(violation));
    const networks = reports.flatMap(({ subject }) =>
      !isEmail(subject) && this.limits.isNetwork(subject) ? subject : [],
    );
    if (networks.length > 0) {
      await this.limits.watching(reporterId, () =>
        this.writer.transact(actor, (tx) => this.limits.countNetworks(tx, reporterId, networks)),
      );
    }
    const result = await this.ingest.submit({ reporterId, reports, idempotency: undefined });
    if (result.status === 'unknown_reporter') throw unauthorized('Hawk, APIKey');
    if (result.status === 'too_many_subjects') throw await this.limits.refusal(reporterId, 'new_subjects');
    return result.status === 'unknown_categories' ? result.positions : [];
  }

  private toReport({ subject: named, name: category, suppressSeconds }: Violation): NewReport {
    const report = {
      subject: named,
      address: undefined,
      category,
      count: 1,
      metadata: undefined,
      suppressSeconds,
    };
    if (isEmail(named)) return report;
    refuseTooWide(named);
    const subject = subjectFor(named, this.settings);
    return subject.length === named.length ? report : { ...report, subject, address: named };
  }
}
