import { formatPrefix, parsePrefix } from '@irdb/addresses';
import type { Schemas } from '@irdb/client';
import { CircleCheck } from 'lucide-react';
import type { Metadata } from 'next';
import { headers } from 'next/headers';
import Link from 'next/link';
import { redirect } from 'next/navigation';
import { unescape } from 'node:querystring';
import type { ReactNode } from 'react';
import { can } from '@/auth/roles';
import { load } from '@/bff/load';
import { api, currentUser } from '@/bff/session';
import { AddressLink } from '@/components/address-link';
import { Card } from '@/components/card';
import { EmptyState } from '@/components/empty-state';
import { plural } from '@/components/format';
import { Notice } from '@/components/notice';
import { PageHeader } from '@/components/page-header';
import { Pagination } from '@/components/pagination';
import { clientAddress } from '@/request/client-address';
import { addressHref, hrefWith, pageOf, readQuery, type SearchParams } from '@/request/query';
import { StatusBadge } from '../status-badge';
import { Decisions } from './decisions';
import { Entries, Protections, Reporters } from './evidence';
import { outlastingUnban } from './listing';
import { Reports } from './reports';
import { Scores } from './scores';
import { Standing } from './standing';
import { Verdicts } from './verdicts';

interface Props {
  readonly params: Promise<{ ip: string[] }>;
  readonly searchParams: SearchParams;
}

/** Segments arrive percent-encoded, and a CIDR as two of them. Anything else is left to the search. */
async function addressOf({ params }: Props): Promise<string> {
  const text = unescape((await params).ip.join('/'));
  const prefix = parsePrefix(text);
  return prefix ? formatPrefix(prefix) : redirect(hrefWith('/search', { q: text }));
}

export async function generateMetadata(props: Props): Promise<Metadata> {
  return { title: await addressOf(props) };
}

export default async function AddressPage(props: Props): Promise<ReactNode> {
  const [client, { role }, ip, query] = await Promise.all([
    api(),
    currentUser(),
    addressOf(props),
    readQuery(props.searchParams),
  ]);
  const [detail, reports] = await Promise.all([
    load(client.GET('/api/v1/admin/ips/{ip}', { params: { path: { ip } } })),
    load(
      client.GET('/api/v1/admin/ips/{ip}/reports', {
        params: { path: { ip }, query: { page: pageOf(query), page_size: 20 } },
      }),
    ),
  ]);
  const outlasting = outlastingUnban(detail);
  return (
    <>
      <PageHeader
        title={
          <span className="flex flex-wrap items-center gap-x-3 gap-y-1">
            <span className="font-mono">{ip}</span> <StatusBadge status={detail.status} />
          </span>
        }
        description={describeScope(detail)}
      >
        {can(role, 'operator') && <Decisions detail={detail} ownAddress={clientAddress(await headers())} />}
      </PageHeader>
      {outlasting && (
        <Notice tone="warning">
          It is listed through {outlasting}, which an unban here doesn&apos;t lift. To let it in, allow it.
        </Notice>
      )}
      <Standing detail={detail} />
      {reports.total === 0 && isClean(detail) && (
        <Card>
          <EmptyState icon={CircleCheck} title="Nothing is held against it">
            {ip.includes('/')
              ? 'The network as a whole has no report, ban or block. Addresses inside it may have their own.'
              : 'It has no report, ban or block, and no policy lists it.'}
          </EmptyState>
        </Card>
      )}
      <Verdicts verdicts={detail.policies} />
      {detail.scores.length > 0 && <Scores detail={detail} />}
      <Entries allowlist={detail.allowlist} blocks={detail.blocks} />
      <Protections detail={detail} />
      <Reporters reporters={detail.reporters} />
      {reports.total > 0 && (
        <div id="reports" className="scroll-mt-20">
          <Card title={plural(reports.total, 'report')} isFlush>
            <Reports reports={reports.items} ip={ip} />
            <Pagination page={reports} path={addressHref(ip)} query={query} anchor="reports" />
          </Card>
        </div>
      )}
    </>
  );
}

function isClean({ status, scores, reputation, blocks, policies }: Schemas['IpDetail']): boolean {
  const hasRule = policies.some(({ rule }) => rule !== null);
  return status !== 'listed' && !hasRule && reputation === 100 && scores.length + blocks.length === 0;
}

function describeScope({ ip, subject }: Schemas['IpDetail']): ReactNode {
  if (subject !== ip) {
    return (
      <>
        Its reports and bans count against <AddressLink ip={subject} />.
      </>
    );
  }
  return (
    ip.includes('/') && (
      <Link href={hrefWith('/addresses', { q: ip })} prefetch={false} className="link">
        Show the addresses in this network
      </Link>
    )
  );
}
