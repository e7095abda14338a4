import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { milliseconds } from '../../platform/database/subject-rows.js';
import { containsText } from '../../platform/database/text-search.js';
import { Prisma } from '../../platform/generated/prisma/client.js';
import { found, notFound } from '../../platform/http/api-error.js';
import { paginate, type Page } from '../../platform/http/pagination.js';
import type { Worker } from '../../platform/lifecycle/worker.js';
import { Clock, HOUR_MS } from '../../platform/time/clock.js';
import { timestamp } from '../../platform/time/timestamp.js';
import { STATUS } from './fleet-sql.js';
import type { CountsQuery, Host, HostCounts, HostQuery } from './fleet.schemas.js';
import { judge, type Status } from './host-status.js';

type HostRow = Pick<
  Host,
  'id' | 'name' | 'mode' | 'address' | 'policy_id' | 'policy' | 'reporter_id' | 'consumer_id' | 'last_day'
> & { readonly createdAt: number; readonly status: Status | null };

const EVERY_HOST = Prisma.sql`true`;

/** Shows the hosts, each with what its last heartbeat said and what follows from that now. */
@Injectable()
export class Fleet implements Worker {
  private startedAt: number | undefined;

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  start(): void {
    this.startedAt = this.clock.now();
  }

  all(): Promise<Host[]> {
    return this.read(EVERY_HOST);
  }

  async list(query: HostQuery): Promise<Page<Host>> {
    const filter = query.q ? containsText(Prisma.sql`hosts.name`, query.q) : EVERY_HOST;
    if (query.attention) {
      const hosts = (await this.read(filter)).filter(({ attention }) => attention.length > 0);
      return paginate(query, hosts.length, ({ skip, take }) => hosts.slice(skip, skip + take));
    }
    const [{ total }] = await this.database.prisma.$queryRaw<[{ total: number }]>`
      SELECT count(*)::int AS total FROM hosts WHERE ${filter}`;
    return paginate(query, total, ({ skip, take }) =>
      this.read(
        Prisma.sql`hosts.id IN (SELECT id FROM hosts WHERE ${filter} ORDER BY id LIMIT ${take} OFFSET ${skip})`,
      ),
    );
  }

  async get(id: number): Promise<Host> {
    return found((await this.read(Prisma.sql`hosts.id = ${id}`))[0]);
  }

  async counts(id: number, { hours }: CountsQuery): Promise<HostCounts> {
    const { host, hostCount } = this.database.prisma;
    if (!(await host.count({ where: { id } }))) throw notFound();
    const first = firstOfHours(hours, this.clock.now());
    const rows = await hostCount.findMany({ where: { hostId: id, hour: { gte: new Date(first) } } });
    const byHour = new Map(rows.map((row) => [row.hour.getTime(), row]));
    const items = Array.from({ length: hours }, (_, step) => {
      const hour = first + step * HOUR_MS;
      const { detections = 0, dropped = 0, observed = 0 } = byHour.get(hour) ?? {};
      return {
        hour: timestamp(hour),
        detections: Number(detections),
        dropped: Number(dropped),
        observed: Number(observed),
      };
    });
    return { items };
  }

  private async read(filter: Prisma.Sql): Promise<Host[]> {
    const now = this.clock.now();
    const rows = await this.database.prisma.$queryRaw<HostRow[]>`
      SELECT hosts.id, hosts.name, mode::text, reporter_id, consumer_id, policy_id, policies.name AS policy, address,
             ${Prisma.raw(milliseconds('hosts.created_at'))} AS "createdAt", ${Prisma.raw(STATUS)} AS status,
             (SELECT json_build_object('detections', coalesce(sum(detections), 0),
                       'dropped', coalesce(sum(dropped), 0), 'observed', coalesce(sum(observed), 0))
              FROM host_counts WHERE host_id = hosts.id
                AND hour BETWEEN ${new Date(firstOfHours(24, now))} AND ${new Date(now)}) AS last_day
      FROM hosts JOIN consumers ON consumers.id = consumer_id JOIN policies ON policies.id = policy_id
        LEFT JOIN host_statuses status ON status.host_id = hosts.id
      WHERE ${filter} ORDER BY hosts.id`;
    return rows.map((row) => presentHost(row, { now, startedAt: this.startedAt ?? now }));
  }
}

/** The start of a span of whole hours that ends with the present one. */
function firstOfHours(hours: number, now: number): number {
  return (Math.floor(now / HOUR_MS) - hours + 1) * HOUR_MS;
}

function presentHost(row: HostRow, times: { now: number; startedAt: number }): Host {
  const { createdAt, status, ...columns } = row;
  const said = status?.heartbeat;
  return {
    ...columns,
    ...judge(row, times),
    created_at: timestamp(createdAt),
    last_seen_at: status && timestamp(status.seenAt),
    version: said?.version ?? null,
    applied_mode: said?.mode ?? null,
    firewall: said?.firewall ?? null,
    entries: said?.entries ?? null,
    local_bans: said?.local_bans ?? 0,
    unsent_reports: said?.unsent_reports ?? 0,
    logs: (said?.logs ?? []).map(({ name, parsed, unparsed, problem }) => ({
      name: name ?? '',
      parsed: parsed ?? 0,
      unparsed: unparsed ?? 0,
      problem: problem || null,
    })),
    problems: said?.problems ?? [],
  };
}
