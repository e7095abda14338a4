import { formatPrefix, untranslated, type Prefix } from '@irdb/addresses';
import { reputationAt, scoreAt } from '@irdb/rules';
import { Inject, Injectable } from '@nestjs/common';
import { inForceAt, keysAround } from '../../intake/manual-lists/entry-search.js';
import { presentEntry } from '../../intake/manual-lists/entry.schemas.js';
import {
  presentProtectedAddress,
  WITH_OWNER,
} from '../../intake/protected-addresses/protected-address.schemas.js';
import { subjectsFor } from '../../intake/reports/subject.js';
import { Database } from '../../platform/database/database.js';
import { normalization, type Cidr } from '../../platform/http/fields.js';
import type { Page, PageQuery } from '../../platform/http/pagination.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { Clock } from '../../platform/time/clock.js';
import { timestamp } from '../../platform/time/timestamp.js';
import { ReportLog, type Burst } from '../../scoring/report-log/report-log.js';
import type { Report } from '../../scoring/report-log/report-log.schemas.js';
import { GeoIp } from '../../state/geoip/geoip.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { roundScore } from '../../state/read-model/verdict.js';
import { explain } from './explain.js';
import type { IpDetail } from './ip.schemas.js';
import { historyOf } from './score-history.js';
import { standingOf } from './standing.js';
import { worstOf, type WorstEvidence } from './worst-evidence.js';

/** All that is known of one address or network. One that nothing is known of is simply clean. */
@Injectable()
export class IpDetailService {
  constructor(
    private readonly database: Database,
    private readonly index: MemoryIndex,
    private readonly log: ReportLog,
    private readonly geoIp: GeoIp,
    private readonly clock: Clock,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  async detail(cidr: Cidr): Promise<IpDetail> {
    const { prefix } = cidr;
    const { prisma } = this.database;
    const subjects = this.subjectsFor(prefix);
    const asked = this.clock.now();
    const inForce = {
      where: {
        prefix: { in: [...new Set([prefix, untranslated(prefix)])].flatMap(keysAround) },
        ...inForceAt(asked),
      },
      orderBy: { prefix: 'desc' as const },
    };
    const [blocks, allowlist, protections, reports, reporters, bursts] = await Promise.all([
      prisma.block.findMany(inForce).then((rows) => rows.map(presentEntry)),
      prisma.allowlistEntry.findMany(inForce).then((rows) => rows.map(presentEntry)),
      this.index.protection.isEnabled
        ? prisma.protectedAddress
            .findMany({ ...inForce, where: { ...inForce.where, removedAt: null }, ...WITH_OWNER })
            .then((rows) => rows.map(presentProtectedAddress))
        : [],
      this.log.latest(subjects, 20),
      this.log.byReporter(subjects),
      this.log.bursts(subjects, asked),
    ]);

    // Read afresh: the lists take a time in the past for a clock that was set back.
    const now = this.clock.now();
    const { store, definitions } = this.index;
    const evidence = worstOf(subjects, store, definitions, now);
    const review = reputationAt(evidence.review, definitions.recovery, now);
    return {
      ip: formatPrefix(prefix),
      ...normalization(cidr),
      subject: formatPrefix(subjects[0]),
      ...standingOf(this.index, prefix, evidence, now),
      reviewed_reputation: review.reviewed ? review.value : null,
      ...this.geoIp.locate(untranslated(prefix)),
      policies: Array.from(definitions.policies.values(), (policy) =>
        explain(this.index, policy, prefix, { evidence, blocks, allowlist, protections, now }),
      ),
      scores: this.scores(evidence, bursts, now),
      reporters,
      blocks,
      allowlist,
      protected: protections,
      reports,
    };
  }

  reports(prefix: Prefix, query: PageQuery): Promise<Page<Report>> {
    return this.log.page(this.subjectsFor(prefix), query);
  }

  private subjectsFor(prefix: Prefix): [Prefix, ...Prefix[]] {
    return subjectsFor(prefix, this.settings, this.index.definitions);
  }

  private scores(evidence: WorstEvidence, bursts: readonly Burst[], now: number): IpDetail['scores'] {
    const scores = evidence.scores.flatMap((each) => {
      const category = this.index.definitions.categories.get(each.categoryId);
      if (!category) return [];
      return {
        category: category.slug,
        score: roundScore(scoreAt(each, category, now)),
        half_life_seconds: category.halfLifeSeconds,
        reporters: each.reporters,
        last_report_at: timestamp(each.lastReportAt),
        history: historyOf(
          bursts.filter(({ key }) => key === each.key),
          category,
          now,
        ),
      };
    });
    return scores.sort((a, b) => b.score - a.score);
  }
}
