import { FileX } from 'lucide-react';
import type { ReactNode } from 'react';
import { AddressLink } from '@/components/address-link';
import { Card } from '@/components/card';
import { EmptyState } from '@/components/empty-state';
import { Facts } from '@/components/facts';
import { formatNumber, formatTime } from '@/components/format';
import { Notice } from '@/components/notice';
import { Table } from '@/components/table';
import { isHeard, MODES, type Host } from '../host';

/** What the host says of itself. A silent host's last words are folded away, under their date. */
export function LastHeartbeat({ host }: { host: Host }): ReactNode {
  if (host.last_seen_at === null)
    return <Notice tone="neutral">This host has joined, but has sent no heartbeat yet.</Notice>;
  const cards = (
    <div className="grid items-start gap-6 xl:grid-cols-[2fr_1fr]">
      <Logs logs={host.logs} />
      <Agent host={host} />
    </div>
  );
  if (isHeard(host)) return cards;
  return (
    <details className="space-y-4">
      <summary className="w-fit font-medium">
        What it last said, at {formatTime(host.last_seen_at)}{' '}
        <span className="font-normal text-muted">· this may no longer be true</span>
      </summary>
      <Problems host={host} />
      {cards}
    </details>
  );
}

/** They are marked as the host's words, since whoever controls it can write anything there. */
export function Problems({ host: { problems } }: { host: Host }): ReactNode {
  if (problems.length === 0) return null;
  return (
    <Notice tone="warning">
      <p className="font-medium">In the host&apos;s own words:</p>
      <ul className="list-disc space-y-1 overflow-hidden pl-5">
        {problems.map((problem, at) => (
          <li key={at}>{problem}</li>
        ))}
      </ul>
    </Notice>
  );
}

function Logs({ logs }: Pick<Host, 'logs'>): ReactNode {
  return (
    <Card
      title="Logs"
      action={<span className="text-xs text-muted">Lines since the agent started</span>}
      isFlush
    >
      <Table
        label="Logs"
        isStacked
        // Nothing keeps a host from naming a log twice.
        rows={logs.map((log, position) => ({ ...log, position }))}
        keyOf={({ position }) => position}
        columns={[
          {
            header: 'Log',
            cell: ({ name, problem }) => (
              <div className="overflow-hidden wrap-anywhere">
                <div className="font-mono text-[13px]">{name}</div>
                {problem && <div className="text-xs text-warning">{problem}</div>}
              </div>
            ),
          },
          { header: 'Parsed', align: 'right', cell: ({ parsed }) => formatNumber(parsed) },
          { header: 'Unparsed', align: 'right', cell: ({ unparsed }) => formatNumber(unparsed) },
        ]}
        empty={<EmptyState icon={FileX} title="It reads no log" />}
      />
    </Card>
  );
}

function Agent({ host }: { host: Host }): ReactNode {
  const none = <span className="font-normal text-muted">None</span>;
  return (
    <Card title="Agent">
      <Facts
        className="grid-cols-2 wrap-anywhere"
        facts={{
          Firewall: host.firewall ?? none,
          'Mode in force': host.applied_mode ? MODES[host.applied_mode] : none,
          Entries: host.entries === null ? none : formatNumber(host.entries),
          'Local bans': formatNumber(host.local_bans),
          'Unsent reports': formatNumber(host.unsent_reports),
          Version: host.version ?? none,
          'Seen from': host.address ? <AddressLink ip={host.address} /> : none,
          Joined: formatTime(host.created_at),
        }}
      />
    </Card>
  );
}
