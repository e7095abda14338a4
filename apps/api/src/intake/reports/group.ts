import type { Prefix } from '@irdb/addresses';
import { afterAdding, type Ceiling } from '../../access/reporters/ceiling.js';
import { hexKey, isEmail } from '../../platform/database/keys.js';
import { Sightings } from '../../platform/database/seen-rows.js';
import type { Position } from '../../state/change-feed/change-feed.js';
import type { NamedCategory } from '../../state/read-model/definitions.js';
import type { SubjectUpdate } from '../../state/read-model/subject-store.js';
import type { Ledger } from './ledger.js';
import type { SubmissionResult, Submission } from './submission.js';

/** A row for the report log. `key` is its subject's key, and like `address` is in hex. */
export interface LoggedReport {
  readonly id: number;
  readonly key: string;
  readonly address: string | undefined;
  readonly categoryId: number;
  readonly reporterId: number;
  readonly count: number;
  readonly trust: number;
  readonly metadata: string | undefined;
  readonly suppressSeconds: number | undefined;
}

/** An idempotency key, with a hash of the request that used it and the receipt that this request got. */
export interface KeyRecord {
  readonly reporterId: number;
  readonly key: string;
  readonly fingerprint: string;
  readonly reportId: number;
  readonly receivedAt: number;
}

export interface KnownReporter extends Ceiling {
  readonly id: number;
  readonly trust: number;
}

/** What a group needs to know besides its subjects. It is read under the write lock, or comes from the forecast. */
export interface GroupContext {
  readonly now: number;
  readonly firstReportId: number;
  /** By slug. */
  readonly categories: ReadonlyMap<string, NamedCategory>;
  /** By id. */
  readonly reporters: ReadonlyMap<number, KnownReporter>;
  /** Those of the group's idempotency keys that have been used before. */
  readonly keys: readonly KeyRecord[];
}

/** A group with its `position` in the change feed, which comes directly `after` the commit that it builds on. */
export interface Commit {
  readonly group: Group;
  readonly after: Position;
  readonly position: Position;
}

/**
 * Works out what a group of submissions writes. A submission is checked whole before any of it is
 * applied, so one that is refused leaves no trace and harms no other.
 */
export class Group {
  readonly reports: LoggedReport[] = [];
  readonly newKeys: KeyRecord[] = [];
  /** The addresses and networks that were touched, by key. */
  readonly subjects = new Map<string, Prefix>();
  /** The reporters that have a report in the group, with their counts of new subjects as they are afterwards. */
  readonly reporters = new Map<number, KnownReporter>();
  readonly sightings = new Sightings();
  private readonly keys: Map<string, KeyRecord>;

  constructor(
    readonly context: GroupContext,
    readonly ledger: Ledger,
  ) {
    this.keys = new Map(context.keys.map((record) => [`${record.reporterId} ${record.key}`, record]));
  }

  get nextReportId(): number {
    return this.context.firstReportId + this.reports.length;
  }

  /** `subjectKeys` holds the key of each report's subject. */
  add({ reporterId, reports, idempotency }: Submission, subjectKeys: readonly string[]): SubmissionResult {
    const earlier = idempotency && this.keys.get(`${reporterId} ${idempotency.key}`);
    if (earlier) {
      if (earlier.fingerprint !== idempotency.fingerprint) return { status: 'key_reused' };
      return { status: 'replayed', reportId: earlier.reportId, receivedAt: earlier.receivedAt };
    }
    const { now, categories, reporters } = this.context;
    const before = this.reporters.get(reporterId) ?? reporters.get(reporterId);
    if (!before) return { status: 'unknown_reporter' };
    if (!reports.every((report) => categories.has(report.category))) {
      const positions = reports.flatMap((report, at) => (categories.has(report.category) ? [] : at));
      return { status: 'unknown_categories', positions };
    }
    const newSubjects = new Set(subjectKeys.filter((key) => this.ledger.isBlank(key))).size;
    const reporter = afterAdding(before, newSubjects, now);
    if (!reporter) return { status: 'too_many_subjects' };
    this.reporters.set(reporterId, reporter);

    const { trust } = reporter;
    const reportId = this.nextReportId;
    for (const [position, report] of reports.entries()) {
      const { subject, address, category: slug, count, metadata, suppressSeconds } = report;
      const key = subjectKeys[position] as string;
      const category = categories.get(slug) as NamedCategory;
      const event = { reporterId, trust, count, at: now, suppressSeconds };
      this.ledger.score(key, event, category);
      this.ledger.penalize(key, event, category);
      if (!isEmail(subject)) this.subjects.set(key, subject);
      if (trust > 0) this.sightings.add(subject, address);
      this.reports.push({
        id: reportId + position,
        key,
        address: address && hexKey(address),
        categoryId: category.id,
        reporterId,
        count,
        trust,
        metadata,
        suppressSeconds,
      });
    }
    if (idempotency) {
      const record = { reporterId, ...idempotency, reportId, receivedAt: now };
      this.keys.set(`${reporterId} ${idempotency.key}`, record);
      this.newKeys.push(record);
    }
    return { status: 'stored', reportId, receivedAt: now };
  }

  /** Each address and network as it is after the group, so that the index need not read them back. */
  updates(): SubjectUpdate[] {
    return Array.from(this.subjects, ([key, prefix]) => ({
      prefix,
      evidence: this.ledger.accountOf(key),
      seen: { latest: this.sightings.of(key) },
    }));
  }
}
