import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { columnKey, formatSubject, subjectOfKey, type AnySubject } from '../../platform/database/keys.js';
import { milliseconds } from '../../platform/database/subject-rows.js';
import { paginate, type Page, type PageQuery } from '../../platform/http/pagination.js';
import { timestamp } from '../../platform/time/timestamp.js';
import { COUNTED_REPORTS, IS_RETRACTED } from './counted-reports.js';
import type { Report, ReporterShare } from './report-log.schemas.js';

/** Why the report `r` does or doesn't count. */
const STATUS = `
  CASE WHEN ${IS_RETRACTED} THEN 'retracted'
       WHEN r.id <= (SELECT cleared_through FROM decisions d WHERE d.subject = r.subject) THEN 'cleared'
       WHEN r.trust = 0 THEN 'observed'
       ELSE 'counted' END`;

const LATEST = `
  SELECT r.id::float8, coalesce(address, subject) AS ip, c.slug AS category, reporter_id, p.name AS reporter,
         count, r.trust, metadata, ${milliseconds('received_at')} AS received_at, ${STATUS} AS status
  FROM (SELECT * FROM reports WHERE subject = ANY ($1::bytea[]) ORDER BY id DESC OFFSET $2 LIMIT $3) r
  LEFT JOIN categories c ON c.id = category_id LEFT JOIN reporters p ON p.id = reporter_id
  ORDER BY r.id DESC`;

const BY_REPORTER = `
  SELECT reporter_id, (SELECT name FROM reporters WHERE id = reporter_id) AS reporter,
         count(*)::float8 AS reports, sum(count)::float8 AS events,
         count(*) FILTER (WHERE ${STATUS} = 'counted')::float8 AS counted,
         ${milliseconds('max(received_at)')} AS last_report_at
  FROM reports r WHERE subject = ANY ($1::bytea[]) GROUP BY reporter_id ORDER BY events DESC, reporter_id LIMIT 100`;

/** Reports that are close together for their age are summed, so the rows are few however many there are. */
const BURSTS = `
  SELECT encode(subject, 'hex') AS key, category_id AS "categoryId", sum(count * trust) AS amount, ${milliseconds('max(received_at)')} AS at
  FROM ${COUNTED_REPORTS} AND subject = ANY ($1::bytea[]) AND trust > 0
  GROUP BY subject, category_id, floor(50 * ln(1 + greatest(0, $2::float8 - ${milliseconds('received_at')}) / 1000))
  ORDER BY at`;

/** Reports that came close together: the sum of their `count × trust`, and the time of the last. */
export interface Burst {
  /** Their subject. */
  readonly key: string;
  readonly categoryId: number;
  readonly amount: number;
  readonly at: number;
}

type Stored<T, Time extends keyof T> = Omit<T, Time> & Record<Time, number>;

/** What the log holds on the subjects of one address. */
@Injectable()
export class ReportLog {
  constructor(private readonly database: Database) {}

  async page(subjects: readonly AnySubject[], query: PageQuery): Promise<Page<Report>> {
    const [row] = await this.select<{ total: number }>(
      'SELECT count(*)::float8 AS total FROM reports WHERE subject = ANY ($1::bytea[])',
      subjects,
    );
    return paginate(query, row?.total ?? 0, ({ skip, take }) => this.latest(subjects, take, skip));
  }

  async latest(subjects: readonly AnySubject[], take: number, skip = 0): Promise<Report[]> {
    const rows = await this.select<Omit<Stored<Report, 'received_at'>, 'ip'> & { ip: Uint8Array }>(
      LATEST,
      subjects,
      skip,
      take,
    );
    return rows.map((row) => ({
      ...row,
      ip: formatSubject(subjectOfKey(row.ip)),
      received_at: timestamp(row.received_at),
    }));
  }

  async byReporter(subjects: readonly AnySubject[]): Promise<ReporterShare[]> {
    const rows = await this.select<Stored<ReporterShare, 'last_report_at'>>(BY_REPORTER, subjects);
    return rows.map((row) => ({ ...row, last_report_at: timestamp(row.last_report_at) }));
  }

  bursts(subjects: readonly AnySubject[], now: number): Promise<Burst[]> {
    return this.select<Burst>(BURSTS, subjects, now);
  }

  private select<Row>(sql: string, subjects: readonly AnySubject[], ...values: number[]): Promise<Row[]> {
    return this.database.prisma.$queryRawUnsafe<Row[]>(sql, subjects.map(columnKey), ...values);
  }
}
