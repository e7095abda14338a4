import type { Metadata } from 'next';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { can } from '@/auth/roles';
import { load } from '@/bff/load';
import { api, currentUser } from '@/bff/session';
import { ButtonLink } from '@/components/button';
import { Figures, type Figure } from '@/components/figures';
import { formatNumber, plural } from '@/components/format';
import { Live } from '@/components/live';
import { PageHeader } from '@/components/page-header';
import { Time } from '@/components/time';
import { hrefWith, readQuery, type SearchParams } from '@/request/query';
import { spanOf } from '../../_dashboard/spans';
import { isHeard, type Host } from '../host';
import { HostMode, HostState, KernelList } from '../host-parts';
import { loadPolicyOptions } from '../policy-options';
import { Advice } from './advice';
import { EditHost, RemoveHost } from './host-dialogs';
import { LastHeartbeat, Problems } from './last-heartbeat';
import { PacketsOverTime } from './packets-over-time';

export const metadata: Metadata = { title: 'Host' };

interface Props {
  readonly params: Promise<{ id: string }>;
  readonly searchParams: SearchParams;
}

export default async function HostPage({ params, searchParams }: Props): Promise<ReactNode> {
  const [client, { role }, { id }, query] = await Promise.all([
    api(),
    currentUser(),
    params,
    readQuery(searchParams),
  ]);
  if (!/^[1-9]\d{0,8}$/.test(id)) notFound();
  const isAdmin = can(role, 'admin');
  const path = { id: Number(id) };
  const span = spanOf(query.span);
  const [host, counts, policies] = await Promise.all([
    load(client.GET('/api/v1/admin/hosts/{id}', { params: { path } })),
    load(client.GET('/api/v1/admin/hosts/{id}/counts', { params: { path, query: { hours: span.hours } } })),
    isAdmin ? loadPolicyOptions(client) : [],
  ]);
  return (
    <Live>
      <PageHeader
        title={host.name}
        description={
          <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
            <HostState host={host} />
            <span>
              Last seen: <Time value={host.last_seen_at} fallback="never" />
            </span>
          </div>
        }
      >
        <ButtonLink href={hrefWith('/audit', { entity_type: 'host', entity_id: id })}>History</ButtonLink>
        {isAdmin && <EditHost host={host} policies={policies} />}
        {isAdmin && <RemoveHost host={host} />}
      </PageHeader>
      <Advice host={host} />
      {isHeard(host) && <Problems host={host} />}
      <Figures figures={figuresOf(host)} />
      <PacketsOverTime host={host} counts={counts.items} span={span} />
      <LastHeartbeat host={host} />
    </Live>
  );
}

function figuresOf(host: Host): Figure[] {
  const { entries, policy, last_day: day } = host;
  const holds = isHeard(host) && entries !== null ? `${plural(entries, 'entry', 'entries')} under` : 'Under';
  return [
    {
      term: 'List in kernel',
      value: <KernelList host={host} />,
      note: `${holds} ${policy}`,
      href: `/policies/${host.policy_id}`,
    },
    {
      term: 'Mode',
      value: <HostMode host={host} />,
      note: host.mode === 'enforce' ? 'To drop what is listed' : 'To count, and drop nothing',
    },
    {
      term: 'Detections in 24 hours',
      value: formatNumber(day.detections),
      note: 'Attacks found in its logs',
    },
    {
      term: 'Dropped in 24 hours',
      value: formatNumber(day.dropped),
      note:
        day.observed > 0
          ? `And ${plural(day.observed, 'packet')} only observed`
          : 'Packets from listed addresses',
    },
  ];
}
