import type { Schemas } from '@irdb/client';
import { ChartColumn } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card } from '@/components/card';
import { CountChart, type Series } from '@/components/count-chart';
import { EmptyState } from '@/components/empty-state';
import { SpanChoice } from './span-choice';
import type { Span } from './spans';

const COLOURS = 6;

export function ReportsOverTime({
  reports,
  span,
}: {
  reports: Schemas['ReportStats'];
  span: Span;
}): ReactNode {
  const series = seriesOf(reports);
  return (
    <Card title={`Reports per ${reports.step} (UTC)`} action={<SpanChoice path="/" current={span} />}>
      {reports.total === 0 ? (
        <EmptyState icon={ChartColumn} title={`No reports in the last ${span.label}`} />
      ) : (
        <CountChart times={reports.times} step={reports.step} series={series} />
      )}
    </Card>
  );
}

/** The busiest categories first. Those for which no colour is left share the last one. */
function seriesOf({ series, times }: Schemas['ReportStats']): Series[] {
  const all = series
    .filter(({ total }) => total > 0)
    .sort((a, b) => b.total - a.total)
    .map(({ category, counts }) => ({ name: category ?? 'Deleted categories', counts }));
  if (all.length <= COLOURS) return all;
  const rest = all.splice(COLOURS - 1);
  const counts = times.map((_, step) => rest.reduce((total, each) => total + (each.counts[step] ?? 0), 0));
  return [...all, { name: `${rest.length} others`, counts }];
}
