import type { Schemas } from '@irdb/client';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { AddressLink } from '@/components/address-link';
import { Badge } from '@/components/badge';
import { Card } from '@/components/card';
import { formatNumber } from '@/components/format';
import { Table } from '@/components/table';
import { Time } from '@/components/time';
import { hrefWith } from '@/request/query';
import { PROTECTED_PATH } from '../../allowlist/protected/words';

type Detail = Schemas['IpDetail'];

export function ReporterName({ reporter }: { reporter: string | null }): ReactNode {
  return reporter ? (
    <span className="wrap-anywhere">{reporter}</span>
  ) : (
    <i className="text-muted">a deleted reporter</i>
  );
}

export function Reporters({ reporters }: Pick<Detail, 'reporters'>): ReactNode {
  if (reporters.length === 0) return null;
  return (
    <Card title="Reports by reporter" isFlush>
      <Table
        label="Reporters"
        rows={reporters}
        keyOf={(row) => row.reporter_id}
        columns={[
          { header: 'Reporter', cell: ({ reporter }) => <ReporterName reporter={reporter} /> },
          { header: 'Reports', align: 'right', cell: ({ reports }) => formatNumber(reports) },
          {
            header: 'Still counted',
            align: 'right',
            from: 'sm',
            cell: ({ counted }) => formatNumber(counted),
          },
          { header: 'Events', align: 'right', from: 'sm', cell: ({ events }) => formatNumber(events) },
          { header: 'Last report', align: 'right', cell: (row) => <Time value={row.last_report_at} /> },
        ]}
        empty={null}
      />
    </Card>
  );
}

/** The allowlist comes first, because it wins. */
export function Entries({ allowlist, blocks }: Pick<Detail, 'allowlist' | 'blocks'>): ReactNode {
  const entries = [...allowlist, ...blocks];
  if (entries.length === 0) return null;
  return (
    <Card title="Blocks and allowlist entries that cover it" isFlush>
      <ul className="divide-y">
        {entries.map((entry, position) => (
          <li key={position} className="space-y-1 px-4 py-3">
            <div className="flex flex-wrap items-baseline gap-x-3 gap-y-1">
              {position < allowlist.length ? (
                <Badge tone="success">Allowlist</Badge>
              ) : (
                <Badge tone="danger">Block</Badge>
              )}
              <AddressLink ip={entry.cidr} />
              <span className="text-muted sm:ml-auto">
                Added <Time value={entry.created_at} />, expires{' '}
                <Time value={entry.expires_at} fallback="never" />
              </span>
            </div>
            <p className="wrap-anywhere">{entry.reason}</p>
          </li>
        ))}
      </ul>
    </Card>
  );
}

export function Protections({ detail }: { detail: Detail }): ReactNode {
  if (detail.protected.length === 0) return null;
  const link = (
    <Link href={hrefWith(PROTECTED_PATH, { q: detail.ip })} prefetch={false} className="link">
      Manage
    </Link>
  );
  return (
    <Card title="Protected addresses that cover it" action={link} isFlush>
      <ul className="divide-y">
        {detail.protected.map(({ id, cidr, reason, expires_at: expiresAt }) => (
          <li key={id} className="flex flex-wrap items-baseline gap-x-3 gap-y-1 px-4 py-3">
            <AddressLink ip={cidr} />
            <p className="wrap-anywhere first-letter:uppercase">{reason}</p>
            <span className="text-muted sm:ml-auto">
              Expires <Time value={expiresAt} fallback="never" />
            </span>
          </li>
        ))}
      </ul>
    </Card>
  );
}
