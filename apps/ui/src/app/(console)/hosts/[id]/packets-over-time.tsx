import type { Schemas } from '@irdb/client';
import { ChartColumn } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card } from '@/components/card';
import { CountChart } from '@/components/count-chart';
import { EmptyState } from '@/components/empty-state';
import { hostHref } from '@/request/query';
import { SpanChoice } from '../../_dashboard/span-choice';
import type { Span } from '../../_dashboard/spans';
import type { Host } from '../host';

interface Props {
  readonly host: Host;
  readonly counts: Schemas['HostCounts']['items'];
  readonly span: Span;
}

export function PacketsOverTime({ host, counts, span }: Props): ReactNode {
  const dropped = { name: 'Dropped', counts: counts.map((each) => each.dropped) };
  const observed = { name: 'Would have been dropped', counts: counts.map((each) => each.observed) };
  const series = observed.counts.some(Boolean) ? [dropped, observed] : [dropped];
  return (
    <Card title="Packets per hour (UTC)" action={<SpanChoice path={hostHref(host.id)} current={span} />}>
      {series.some((each) => each.counts.some(Boolean)) ? (
        <CountChart times={counts.map(({ hour }) => hour)} step="hour" series={series} />
      ) : (
        <EmptyState icon={ChartColumn} title={`No packets counted in the last ${span.label}`} />
      )}
    </Card>
  );
}
