import Link from 'next/link';
import type { ReactNode } from 'react';
import { formatNumber } from '@/components/format';
import { NameCell } from '@/components/name-cell';
import { Table, type Column } from '@/components/table';
import { Time } from '@/components/time';
import { hostHref } from '@/request/query';
import type { Host } from './host';
import { HostMode, HostState, KernelList } from './host-parts';

const COLUMNS: readonly Column<Host>[] = [
  {
    header: 'Name',
    cell: ({ id, name, version }) => (
      <NameCell
        name={
          <Link href={hostHref(id)} prefetch={false} className="link">
            {name}
          </Link>
        }
      >
        {version && <span className="line-clamp-1">Agent {version}</span>}
      </NameCell>
    ),
  },
  { header: 'State', cell: (host) => <HostState host={host} /> },
  { header: 'Last seen', cell: ({ last_seen_at }) => <Time value={last_seen_at} /> },
  { header: 'Mode', cell: (host) => <HostMode host={host} /> },
  { header: 'Policy', cell: ({ policy }) => <div className="max-w-48 min-w-16 wrap-anywhere">{policy}</div> },
  { header: 'List in kernel', cell: (host) => <KernelList host={host} /> },
  { header: 'Detections, 24 h', align: 'right', cell: ({ last_day }) => formatNumber(last_day.detections) },
  {
    header: 'Dropped, 24 h',
    align: 'right',
    cell: ({ last_day: { dropped, observed } }) => (
      <>
        {formatNumber(dropped)}
        {observed > 0 && <div className="text-xs text-muted">{formatNumber(observed)} only observed</div>}
      </>
    ),
  },
];

export function HostTable({ hosts, empty }: { hosts: readonly Host[]; empty: ReactNode }): ReactNode {
  return (
    <Table label="Hosts" isStacked rows={hosts} keyOf={({ id }) => id} columns={COLUMNS} empty={empty} />
  );
}
