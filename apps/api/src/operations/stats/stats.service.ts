import { ChunkedList, PrefixList } from '@irdb/addresses';
import { Injectable } from '@nestjs/common';
import { inForceAt } from '../../intake/manual-lists/entry-search.js';
import { Database } from '../../platform/database/database.js';
import { Clock } from '../../platform/time/clock.js';
import { optionalTimestamp, timestamp } from '../../platform/time/timestamp.js';
import { alarmsIn } from '../../state/read-model/coverage.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { readFutureTimes } from '../jobs/future-times.js';
import { IpSearchService } from '../subjects/ip-search.service.js';
import { searchQuery } from '../subjects/ip.schemas.js';
import { CountryRanking } from './country-ranking.js';
import { readReportStats } from './report-stats.js';
import type { Stats, StatsQuery } from './stats.schemas.js';
import { Vitals, type VitalSigns } from './vitals.js';

const TOP_OFFENDERS = searchQuery.parse({ page_size: 10 });

/** All that the dashboard shows. Nothing here reads the log of reports, so its length costs nothing. */
@Injectable()
export class StatsService {
  constructor(
    private readonly database: Database,
    private readonly index: MemoryIndex,
    private readonly vitals: Vitals,
    private readonly ips: IpSearchService,
    private readonly countries: CountryRanking,
    private readonly clock: Clock,
  ) {}

  async get({ hours }: StatsQuery): Promise<Stats> {
    const { prisma } = this.database;
    const now = this.clock.now();
    const inForce = { where: inForceAt(now) };
    const [signs, reports, blocks, allowed, offenders, { lists, wide, countries }, future] =
      await Promise.all([
        this.vitals.read(),
        readReportStats(prisma, hours, now),
        prisma.block.count(inForce),
        prisma.allowlistEntry.count(inForce),
        this.ips.search(TOP_OFFENDERS),
        this.measureLists(),
        readFutureTimes(this.database, now),
      ]);
    return {
      generated_at: timestamp(now),
      reports,
      subjects: this.index.store.table.size,
      reporters: signs.reporters.length,
      consumers: signs.consumers.length,
      hosts: signs.hosts.length,
      blocks,
      allowlist_entries: allowed,
      lists: lists.map((list) => ({
        ...list,
        consumers: signs.consumers.filter((consumer) => consumer.policy_id === list.id).length,
      })),
      top_offenders: offenders.items,
      countries,
      attention: {
        ...attentionOf(signs),
        wide_lists: wide,
        future_times: future ? [timestamp(future.latest)] : [],
      },
    };
  }

  private async measureLists(): Promise<{
    lists: Omit<Stats['lists'][number], 'consumers'>[];
    wide: Stats['attention']['wide_lists'];
    countries: Stats['countries'];
  }> {
    await this.index.prepareLists(() => this.clock.now());
    const lists = [];
    const wide = [];
    let largest = ChunkedList.of(PrefixList.EMPTY);
    for (const { id, name } of this.index.definitions.policies.values()) {
      const { chunks, omitted } = this.index.list(id).edition(this.clock.now());
      lists.push({ id, name, entries: chunks.size, omitted });
      wide.push(...alarmsIn(chunks).map((alarm) => ({ id, name, ...alarm })));
      if (chunks.size > largest.size) largest = chunks;
    }
    return { lists, wide, countries: await this.countries.of(largest) };
  }
}

function attentionOf({
  reporters,
  consumers,
  hosts,
  feeds,
  jobs,
}: VitalSigns): Omit<Stats['attention'], 'wide_lists' | 'future_times'> {
  return {
    quiet_reporters: reporters.filter((reporter) => reporter.quiet),
    limited_reporters: reporters.filter((reporter) => reporter.limit_reached),
    quiet_consumers: consumers.filter((consumer) => consumer.quiet),
    silent_hosts: hosts.filter((host) => host.attention.includes('silent')),
    blind_hosts: hosts.filter((host) => host.attention.includes('blind')),
    behind_hosts: hosts.filter((host) => host.attention.includes('behind')),
    failing_feeds: feeds
      .filter((feed) => feed.failing)
      .map(({ id, name, lastError, lastSuccessAt }) => {
        return { id, name, last_error: lastError, last_success_at: optionalTimestamp(lastSuccessAt) };
      }),
    failing_jobs: jobs.filter((job) => job.failing),
  };
}
