import type { IrdbClient, Schemas } from '@irdb/client';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { load, loadAll } from '@/bff/load';
import { api } from '@/bff/session';
import { Figures, type Figure } from '@/components/figures';
import { formatNumber, formatTime, plural } from '@/components/format';
import { PageHeader } from '@/components/page-header';
import { readQuery, type SearchParams } from '@/request/query';
import { Attention } from './_dashboard/attention';
import { GettingStarted } from './_dashboard/getting-started';
import { Countries, ListSizes, TopOffenders } from './_dashboard/rankings';
import { ReportsOverTime } from './_dashboard/reports-over-time';
import { spanOf, type Span } from './_dashboard/spans';
import { ProtectionOffer } from './allowlist/protected/protection-offer';

export const metadata: Metadata = { title: 'Dashboard' };

export default async function DashboardPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const [client, query] = await Promise.all([api(), readQuery(searchParams)]);
  const span = spanOf(query.span);
  const [stats, consumers] = await Promise.all([
    load(client.GET('/api/v1/admin/stats', { params: { query: { hours: span.hours } } })),
    loadAll((params) => client.GET('/api/v1/admin/consumers', { params })),
  ]);
  // A first start creates a reporter and a consumer, so only their activity shows progress.
  const progress = {
    hasReport: stats.reports.total > 0 || (await hasEverReported(client)),
    hasAllowlist: stats.allowlist_entries > 0,
    hasPull: consumers.some((consumer) => consumer.last_pull_at !== null),
  };
  const isStarting = !progress.hasReport || !progress.hasPull;
  const needsAttention = Object.values(stats.attention).some((items) => items.length > 0);
  return (
    <>
      <PageHeader title="Dashboard" description={`As of ${formatTime(stats.generated_at)}.`} />
      <ProtectionOffer />
      {isStarting && <GettingStarted progress={progress} />}
      <Figures figures={figuresOf(stats, span)} />
      {(needsAttention || !isStarting) && <Attention signs={stats.attention} />}
      <div className="grid gap-6 xl:grid-cols-[2fr_1fr]">
        <ReportsOverTime reports={stats.reports} span={span} />
        <ListSizes lists={stats.lists} />
        <TopOffenders offenders={stats.top_offenders} />
        <Countries countries={stats.countries} />
      </div>
    </>
  );
}

async function hasEverReported(client: IrdbClient): Promise<boolean> {
  const reporters = await loadAll((params) => client.GET('/api/v1/admin/reporters', { params }));
  return reporters.some((reporter) => reporter.last_report_at !== null);
}

function figuresOf(stats: Schemas['Stats'], span: Span): Figure[] {
  const largest = stats.lists.toSorted((a, b) => b.entries - a.entries)[0];
  return [
    {
      term: `Reports in ${span.label}`,
      value: formatNumber(stats.reports.total),
      note: `${plural(stats.reporters, 'reporter')} set up`,
      href: '/reporters',
    },
    {
      term: 'Known addresses',
      value: formatNumber(stats.subjects),
      note: 'With a score, ban or block',
      href: '/addresses',
    },
    {
      term: 'Largest list',
      value: formatNumber(largest?.entries ?? 0),
      note: largest ? `Entries under ${largest.name}` : 'There is no policy',
      href: '/policies',
    },
    {
      term: 'Manual blocks',
      value: formatNumber(stats.blocks),
      note: `And ${plural(stats.allowlist_entries, 'allowlist entry', 'allowlist entries')}`,
      href: '/blocks',
    },
  ];
}
