import type { Reputation } from '@irdb/rules';
import { Inject, Injectable } from '@nestjs/common';
import { subjectFor, subjectsFor } from '../../intake/reports/subject.js';
import { Database } from '../../platform/database/database.js';
import { isEmail, type AnySubject } from '../../platform/database/keys.js';
import type { Reputation as Row } from '../../platform/generated/prisma/client.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { fromRow, readReputations, REPUTATION_COLUMNS, type RatedSubject } from './reputation-rows.js';

const ROWS_PER_PAGE = 2000;

/** Reputations as they were stored. `reputationAt` gives their present value. */
@Injectable()
export class ReputationReader {
  constructor(
    private readonly database: Database,
    private readonly index: MemoryIndex,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  /** That of the first of its subjects that has one. Only an email address needs the database. */
  async of(named: AnySubject): Promise<{ subject: AnySubject; reputation: Reputation | undefined }> {
    if (isEmail(named)) {
      const [rated] = await readReputations(this.database.prisma, [named]);
      return { subject: named, reputation: rated?.reputation };
    }
    const { definitions, store } = this.index;
    for (const subject of subjectsFor(named, this.settings, definitions)) {
      const { reputation } = store.evidenceOf(subject);
      if (reputation) return { subject, reputation };
    }
    return { subject: subjectFor(named, this.settings), reputation: undefined };
  }

  /**
   * All of them, in pages. No connection is held in between, so a slow reader costs nothing. Each subject comes
   * once, as it was when its page was read.
   */
  async *pages(): AsyncGenerator<RatedSubject[]> {
    for (let after: Uint8Array | undefined = new Uint8Array(); after;) {
      const rows: Row[] = await this.database.prisma.$queryRaw`
        SELECT ${REPUTATION_COLUMNS} FROM reputations WHERE subject > ${after} ORDER BY subject LIMIT ${ROWS_PER_PAGE}`;
      if (rows.length > 0) yield rows.map(fromRow);
      after = rows[ROWS_PER_PAGE - 1]?.subject;
    }
  }
}
