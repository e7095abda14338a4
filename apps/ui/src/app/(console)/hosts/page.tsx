import type { operations } from '@irdb/client';
import { Server } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { can } from '@/auth/roles';
import { loadAll } from '@/bff/load';
import { loadFiltered } from '@/bff/load-filtered';
import { api, currentUser } from '@/bff/session';
import { Card } from '@/components/card';
import { EmptyState } from '@/components/empty-state';
import { CheckboxField, Field } from '@/components/field';
import { Filters } from '@/components/filters';
import { Live } from '@/components/live';
import { PageHeader } from '@/components/page-header';
import { Pagination } from '@/components/pagination';
import { pageOf, readQuery, type SearchParams } from '@/request/query';
import { publicUrl } from '../tokens/issue';
import { AddHost } from './add-host';
import { CodeTable } from './code-table';
import { HostTable } from './host-table';
import { loadPolicyOptions } from './policy-options';

export const metadata: Metadata = { title: 'Hosts' };

export default async function HostsPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const [client, { role }, query] = await Promise.all([api(), currentUser(), readQuery(searchParams)]);
  const isAdmin = can(role, 'admin');
  const { q, attention } = query;
  const filters = { q, attention, page: pageOf(query) } as operations['listHosts']['parameters']['query'];
  const [{ found, problems }, codes, policies] = await Promise.all([
    loadFiltered(client.GET('/api/v1/admin/hosts', { params: { query: filters } })),
    isAdmin ? loadAll((params) => client.GET('/api/v1/admin/host-codes', { params })) : [],
    isAdmin ? loadPolicyOptions(client) : [],
  ]);
  const hasNone = found?.total === 0 && !q && !attention;
  return (
    <Live>
      <PageHeader
        title="Hosts"
        description="The servers that run the agent. Each reports its attackers, and drops what its policy lists."
      >
        {isAdmin && <AddHost policies={policies} url={publicUrl()} />}
      </PageHeader>
      {!hasNone && (
        <Filters path="/hosts" query={query} problems={problems}>
          <div className="col-span-2">
            <Field name="q" label="Name" defaultValue={q} spellCheck={false} autoCapitalize="none" />
          </div>
          <div className="max-md:col-span-2 md:mt-8">
            <CheckboxField
              name="attention"
              label="Needs attention"
              value="true"
              defaultChecked={['true', '1'].includes(attention ?? '')}
            />
          </div>
        </Filters>
      )}
      {found && (
        <Card isFlush>
          <HostTable
            hosts={found.items}
            empty={
              hasNone ? <NoHosts isAdmin={isAdmin} /> : <EmptyState icon={Server} title="No hosts match" />
            }
          />
          <Pagination page={found} path="/hosts" query={query} />
        </Card>
      )}
      {codes.length > 0 && <CodeTable codes={codes} policies={policies} />}
    </Live>
  );
}

/** It has no dialog of its own, which the first host would close by joining. */
function NoHosts({ isAdmin }: { isAdmin: boolean }): ReactNode {
  return (
    <EmptyState icon={Server} title="No hosts yet">
      {isAdmin ? '“Add host” gives you' : 'An admin can get'} one line to paste on a Debian or Ubuntu server.
      The server then shows up here, with what it reads and what it drops.
    </EmptyState>
  );
}
