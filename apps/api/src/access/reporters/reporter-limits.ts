import { WIDEST, type Prefix } from '@irdb/addresses';
import { Inject, Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { columnKey, hexKey, type AnySubject } from '../../platform/database/keys.js';
import type { Reporter, ReporterLimit } from '../../platform/generated/prisma/client.js';
import { ApiError, unauthorized } from '../../platform/http/api-error.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { Clock, DAY_MS } from '../../platform/time/clock.js';
import type { Transaction } from '../../state/writer/transaction.js';
import { afterAdding } from './ceiling.js';

const NOTE_EVERY_MS = 60_000;

/** In /8s, or in /16s of IPv6. A network counts as a /24 at least, which bounds their number too. */
const NETWORKS = { most: 2, smallest: 2 ** -16 };

const MESSAGES: Record<ReporterLimit, string> = {
  new_subjects:
    "This would pass the reporter's max_new_subjects_per_day. Nothing was stored. Known subjects can still be " +
    'reported, and new ones after midnight UTC or once an admin has raised the ceiling.',
  networks:
    'The networks of one reporter may cover as much as two /8s, with an IPv6 /16 counted as a /8. This would ' +
    'pass that, so nothing was stored. An operator can block a network instead.',
};

/** Takes the reporter, the networks, their sizes and the time. Says whether any of them is new. */
const NOTE_NETWORKS = `
  WITH noted AS (
    INSERT INTO reported_networks (reporter_id, prefix, size, reported_at)
    SELECT $1, decode(key, 'hex'), size, to_timestamp($4::float8 / 1000)
    FROM unnest($2::text[], $3::float8[]) AS given (key, size)
    ON CONFLICT (reporter_id, prefix) DO UPDATE SET reported_at = excluded.reported_at
    RETURNING xmax = 0 AS is_new)
  SELECT bool_or(is_new) AS "hasNew" FROM noted`;

/** The refusal of what would take a reporter past a limit. */
export class LimitReached extends ApiError {
  constructor(readonly limit: ReporterLimit) {
    super(429, { error: 'limit_reached', limit, message: MESSAGES[limit] }, { 'retry-after': '60' });
  }
}

/** Bounds what one leaked credential can do, and leaves a mark for the operator when a bound is reached. */
@Injectable()
export class ReporterLimits {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  /** Runs a write that a limit may refuse. The mark comes after it, since the refusal rolls the write back. */
  async watching(reporterId: number, write: () => Promise<void>): Promise<void> {
    try {
      await write();
    } catch (error) {
      throw error instanceof LimitReached ? await this.refusal(reporterId, error.limit) : error;
    }
  }

  /** Marks the reporter as refused, at most once a minute for each limit, and returns the error to throw. */
  async refusal(id: number, limit: ReporterLimit): Promise<LimitReached> {
    const now = this.clock.now();
    await this.database.prisma.reporter.updateMany({
      where: {
        id,
        OR: [
          { refusedBy: null },
          { refusedBy: { not: limit } },
          { refusedAt: { lt: new Date(now - NOTE_EVERY_MS) } },
        ],
      },
      data: { refusedBy: limit, refusedAt: new Date(now) },
    });
    return new LimitReached(limit);
  }

  /** Whether a subject is more than one host. */
  isNetwork({ family, length }: Prefix): boolean {
    return length < (family === 4 ? 32 : this.settings.IPV6_PREFIX);
  }

  /**
   * Counts the networks among `subjects` toward the reporter's limit, each for as long as its last report is kept.
   * A reporter with no trust lists nothing, so its networks are free.
   */
  async countNetworks(tx: Transaction, reporterId: number, subjects: readonly Prefix[]): Promise<void> {
    const sizes = new Map(
      subjects.filter((each) => this.isNetwork(each)).map((each) => [hexKey(each), sizeOf(each)]),
    );
    if (sizes.size === 0 || (await readReporter(tx, reporterId)).trust === 0) return;
    const [{ hasNew }] = await tx.db.$queryRawUnsafe<[{ hasNew: boolean }]>(
      NOTE_NETWORKS,
      reporterId,
      [...sizes.keys()],
      [...sizes.values()],
      tx.now,
    );
    if (!hasNew) return;

    const { reportedNetwork } = tx.db;
    const forgottenBefore = new Date(tx.now - this.settings.REPORT_RETENTION_DAYS * DAY_MS);
    await reportedNetwork.deleteMany({ where: { reporterId, reportedAt: { lt: forgottenBefore } } });
    const { _sum } = await reportedNetwork.aggregate({ where: { reporterId }, _sum: { size: true } });
    if ((_sum.size ?? 0) > NETWORKS.most) throw new LimitReached('networks');
  }
}

/** Refuses a reporter that is only observed. Its reports are logged, but a decision would have an effect. */
export async function requireTrust(tx: Transaction, reporterId: number): Promise<void> {
  if ((await readReporter(tx, reporterId)).trust > 0) return;
  const message = "This credential's reporter has trust 0, so it can't set or delete a reputation.";
  throw new ApiError(403, { error: 'forbidden', message });
}

/** Counts a subject toward the reporter's ceiling if it is new, as the commit of a group of reports does. */
export async function countSubject(tx: Transaction, reporterId: number, subject: AnySubject): Promise<void> {
  const where = { subject: columnKey(subject) };
  if ((await tx.db.reputation.count({ where })) || (await tx.db.ipScore.count({ where }))) return;
  const after = afterAdding(await readReporter(tx, reporterId), 1, tx.now);
  if (!after) throw new LimitReached('new_subjects');
  const { newSubjects, newSubjectsDay } = after;
  await tx.db.reporter.update({ where: { id: reporterId }, data: { newSubjects, newSubjectsDay } });
  // An email address alone would leave the change feed as it is, and a forecast would go on from the old count.
  tx.touchSubjects(new Uint8Array());
}

/** Its credential was valid a moment ago, but may have been deleted with it since. */
async function readReporter(tx: Transaction, id: number): Promise<Reporter> {
  const reporter = await tx.db.reporter.findUnique({ where: { id } });
  if (!reporter) throw unauthorized('Hawk, APIKey');
  return reporter;
}

function sizeOf({ family, length }: Prefix): number {
  return Math.max(NETWORKS.smallest, 2 ** (WIDEST[family] - length));
}
