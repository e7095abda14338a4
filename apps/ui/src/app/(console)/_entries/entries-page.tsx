import { Ban, SearchX, ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { can } from '@/auth/roles';
import { load } from '@/bff/load';
import { api, currentUser } from '@/bff/session';
import { ButtonLink } from '@/components/button';
import { Card } from '@/components/card';
import { EmptyState } from '@/components/empty-state';
import { PageHeader } from '@/components/page-header';
import { Pagination } from '@/components/pagination';
import { pageOf, readQuery, type SearchParams } from '@/request/query';
import { EntryDialog } from './entry-dialog';
import { EntryFilters } from './entry-filters';
import { EntryTable } from './entry-table';
import { ImportDialog } from './import-dialog';
import { pathOf, WORDS, type List } from './lists';
import { OwnAddressNotice } from './own-address-notice';

export async function EntriesPage({
  list,
  searchParams,
}: {
  list: List;
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const [client, { role }, query] = await Promise.all([api(), currentUser(), readQuery(searchParams)]);
  const filter = { q: query.q, include_expired: query.include_expired === 'true' };
  const [reply, { source_ip: ownAddress }] = await Promise.all([
    client.GET(pathOf(list), { params: { query: { ...filter, page: pageOf(query) } } }),
    load(client.GET('/api/v1/admin/me')),
  ]);
  const problem = reply.response.status === 400 ? Object.values(reply.error?.details ?? {})[0] : undefined;
  const entries = problem ? undefined : await load(Promise.resolve(reply));
  const canChange = can(role, 'operator');
  const words = WORDS[list];

  const clear = <ButtonLink href={`/${list}`}>Clear the search</ButtonLink>;
  const empty = filter.q ? (
    <EmptyState
      icon={SearchX}
      title={problem ? "That can't be searched for" : 'Nothing matches'}
      action={clear}
    >
      {problem
        ? `The search ${problem}.`
        : 'An address or a CIDR finds the entries around it and inside it. Other text searches the reasons.'}
    </EmptyState>
  ) : (
    <EmptyState
      icon={list === 'blocks' ? Ban : ShieldCheck}
      title={entries?.total ? 'Nothing on this page' : words.empty}
    >
      {canChange && words.advice}
    </EmptyState>
  );
  return (
    <>
      <PageHeader title={words.title} description={words.description}>
        {list === 'allowlist' && <ButtonLink href="/allowlist/protected">Protected addresses</ButtonLink>}
        {canChange && (
          <>
            <ImportDialog list={list} />
            <EntryDialog
              list={list}
              trigger={{ children: words.add, variant: 'primary' }}
              title={words.add}
            />
          </>
        )}
      </PageHeader>
      {ownAddress && <OwnAddressNotice list={list} address={ownAddress} canChange={canChange} />}
      <Card isFlush>
        <EntryFilters list={list} q={filter.q} includeExpired={filter.include_expired} />
        <EntryTable
          list={list}
          entries={entries?.items ?? []}
          ownAddress={ownAddress}
          canChange={canChange}
          empty={empty}
        />
        {entries && <Pagination page={entries} path={`/${list}`} query={query} />}
      </Card>
    </>
  );
}
