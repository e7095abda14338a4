import { reputationAt, type Reputation } from '@irdb/rules';
import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { EMAIL_MARK, formatSubject, type Email } from '../../platform/database/keys.js';
import { containsText } from '../../platform/database/text-search.js';
import { Prisma, type Reputation as Row } from '../../platform/generated/prisma/client.js';
import { paginate, type Page } from '../../platform/http/pagination.js';
import { Clock } from '../../platform/time/clock.js';
import { optionalTimestamp } from '../../platform/time/timestamp.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { ReportLog } from '../report-log/report-log.js';
import { fromRow, readReputations, REPUTATION_COLUMNS } from './reputation-rows.js';
import type { EmailDetail, EmailQuery, EmailSummary } from './reputation.schemas.js';

@Injectable()
export class EmailService {
  constructor(
    private readonly database: Database,
    private readonly index: MemoryIndex,
    private readonly log: ReportLog,
    private readonly clock: Clock,
  ) {}

  async search(query: EmailQuery): Promise<Page<EmailSummary>> {
    const { prisma } = this.database;
    const email = Prisma.sql`encode(substr(subject, ${EMAIL_MARK.length + 1}::int), 'escape')`;
    const matches = Prisma.sql`reputations WHERE subject > ${EMAIL_MARK} AND ${containsText(email, query.q)}`;
    const [{ total }] = await prisma.$queryRaw<
      [{ total: number }]
    >`SELECT count(*)::int AS total FROM ${matches}`;
    return paginate(query, total, async ({ skip, take }) => {
      const rows = await prisma.$queryRaw<Row[]>`
        SELECT ${REPUTATION_COLUMNS} FROM ${matches} ORDER BY changed_at DESC, subject LIMIT ${take} OFFSET ${skip}`;
      return rows
        .map(fromRow)
        .map(({ subject, reputation }) => this.present(formatSubject(subject), reputation));
    });
  }

  /** One that nothing is known of is simply clean. */
  async detail(subject: Email): Promise<EmailDetail> {
    const [[rated], reports] = await Promise.all([
      readReputations(this.database.prisma, [subject]),
      this.log.latest([subject], 50),
    ]);
    return {
      ...this.present(subject.email, rated?.reputation),
      reports: reports.map(({ ip: _email, ...rest }) => rest),
    };
  }

  private present(email: string, stored: Reputation | undefined): EmailSummary {
    const now = this.clock.now();
    const { value, reviewed } = reputationAt(stored, this.index.definitions.recovery, now);
    const decayAfter = stored?.decayAfter ?? 0;
    return {
      email,
      reputation: value,
      reviewed,
      changed_at: optionalTimestamp(stored?.changedAt),
      decay_after: optionalTimestamp(decayAfter > now ? decayAfter : null),
    };
  }
}
