import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { scanQuery } from '../../platform/database/subject-rows.js';
import type { Retraction as RetractionRow } from '../../platform/generated/prisma/client.js';
import { notFound } from '../../platform/http/api-error.js';
import type { Actor } from '../../platform/identity/actor.js';
import { optionalTimestamp } from '../../platform/time/timestamp.js';
import { Writer } from '../../state/writer/writer.js';
import { RETRACTED_BY } from '../report-log/counted-reports.js';
import { ScriptListing } from '../script-listing/script-listing.js';
import { retraction } from './purposes.js';
import { Rebuilder } from './rebuilder.js';
import type { Retraction } from './retraction.schemas.js';

/** The subjects of the reports that a retraction covers and no earlier one did. */
const AFFECTED = `
  SELECT encode(subject, 'hex'), count(*)::int FROM reports r
  WHERE reporter_id = $1 AND id <= $2 AND received_at >= $3
    AND ${RETRACTED_BY} = $4
  GROUP BY subject ORDER BY subject`;

/**
 * Takes back what a reporter said. The log keeps its reports, and a retraction row marks them as not
 * counting. That row is committed first, so a rebuild that is interrupted can be finished later.
 */
@Injectable()
export class RetractionService {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly rebuilder: Rebuilder,
    private readonly script: ScriptListing,
  ) {}

  async retract(actor: Actor, reporterId: number, since: Date | undefined): Promise<Retraction> {
    const { prisma } = this.database;
    // A reporter that was deleted in a hurry has left its reports behind.
    const isKnown =
      (await prisma.reporter.findUnique({ where: { id: reporterId } })) ??
      (await prisma.report.findFirst({ where: { reporterId }, select: { id: true } }));
    if (!isKnown) throw notFound();

    const row = await this.writer.transact(actor, async (tx) => {
      await tx.audit({
        action: 'reporter.retracted',
        id: reporterId,
        after: { since: optionalTimestamp(since) },
      });
      await tx.db.reportedNetwork.deleteMany({ where: { reporterId, reportedAt: { gte: since } } });
      return tx.db.retraction.create({
        data: {
          reporterId,
          since: since ?? new Date(0),
          lastReportId: await tx.lastReportId(),
          createdAt: new Date(tx.now),
        },
      });
    });
    const result = await this.finish(row);
    await this.finishPending({ reporterId });
    return result;
  }

  /** Finishes the retractions that a crash or an outage interrupted, and returns their number. */
  async finishPending(where: { reporterId?: number } = {}): Promise<number> {
    const pending = await this.database.prisma.retraction.findMany({ where: { ...where, rebuilt: false } });
    for (const row of pending) await this.finish(row);
    return pending.length;
  }

  private async finish({ id, reporterId, lastReportId, since }: RetractionRow): Promise<Retraction> {
    const keys: string[] = [];
    let reports = 0;
    await this.database.withConnection(async (connection) => {
      await connection.query('BEGIN READ ONLY');
      await scanQuery(
        connection,
        AFFECTED,
        [reporterId, lastReportId, since, id],
        ([key, count]: [string, number]) => {
          keys.push(key);
          reports += count;
        },
      );
      await connection.query('COMMIT');
    });
    await this.rebuilder.rebuild(keys, retraction(id));
    await this.script.evaluate(keys);
    await this.database.prisma.retraction.update({ where: { id }, data: { rebuilt: true } });
    return { reports, subjects: keys.length };
  }
}
