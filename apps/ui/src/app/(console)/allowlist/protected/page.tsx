import { SearchX, ShieldCheck } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { can } from '@/auth/roles';
import { load } from '@/bff/load';
import { loadFiltered } from '@/bff/load-filtered';
import { api, currentUser } from '@/bff/session';
import { ActionButton } from '@/components/action-button';
import { ButtonLink } from '@/components/button';
import { Card } from '@/components/card';
import { FormDialog } from '@/components/dialog';
import { EmptyState } from '@/components/empty-state';
import { Field } from '@/components/field';
import { Filters } from '@/components/filters';
import { Notice } from '@/components/notice';
import { PageHeader } from '@/components/page-header';
import { Pagination } from '@/components/pagination';
import { pageOf, readQuery, type SearchParams } from '@/request/query';
import { setProtection } from './actions';
import { ProtectedTable } from './protected-table';
import { describeOffer, PROTECTED_PATH } from './words';

export const metadata: Metadata = { title: 'Protected addresses' };

export default async function ProtectedPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const [client, { role }, query] = await Promise.all([api(), currentUser(), readQuery(searchParams)]);
  const filter = { q: query.q, include_removed: true, page: pageOf(query) };
  const [protection, { found, problems }] = await Promise.all([
    load(client.GET('/api/v1/admin/protection')),
    loadFiltered(client.GET('/api/v1/admin/protected-addresses', { params: { query: filter } })),
  ]);
  return (
    <>
      <PageHeader
        title="Protected addresses"
        description="The addresses of your hosts and proxies, and those where operators have lately signed in. No report, ban or feed can list them. A manual block still can."
      >
        <ButtonLink href="/allowlist">Allowlist</ButtonLink>
        {can(role, 'admin') && <Switch isEnabled={protection.enabled} />}
      </PageHeader>
      {!protection.enabled && (
        <Notice tone="warning">
          Protection is off, so these addresses are only noted. {describeOffer(protection)}
        </Notice>
      )}
      {protection.skipped_proxies.length > 0 && (
        <Notice tone="warning">
          These entries of TRUSTED_PROXIES are too wide or too many to protect:{' '}
          {protection.skipped_proxies.join(', ')}. Name your proxies more exactly.
        </Notice>
      )}
      <Filters path={PROTECTED_PATH} query={query} problems={problems}>
        <div className="col-span-2">
          <Field
            name="q"
            label="Address, CIDR or reason"
            defaultValue={query.q}
            spellCheck={false}
            autoCapitalize="none"
          />
        </div>
      </Filters>
      {found && (
        <Card isFlush>
          <ProtectedTable
            rows={found.items}
            isEnabled={protection.enabled}
            canChange={can(role, 'operator')}
            empty={<NoRows total={found.total} isFiltered={Boolean(query.q)} />}
          />
          <Pagination page={found} path={PROTECTED_PATH} query={query} />
        </Card>
      )}
    </>
  );
}

function Switch({ isEnabled }: { isEnabled: boolean }): ReactNode {
  return isEnabled ? (
    <FormDialog
      trigger={{ children: 'Switch off' }}
      title="Switch protection off?"
      description="Any reporter or feed can then list your hosts, proxies and operators. Those that are reported already will be listed at once."
      action={setProtection.bind(null, false)}
      submit="Switch off"
      submitVariant="danger"
    />
  ) : (
    <ActionButton variant="primary" action={setProtection.bind(null, true)}>
      Switch on
    </ActionButton>
  );
}

function NoRows({ total, isFiltered }: { total: number; isFiltered: boolean }): ReactNode {
  if (total > 0) return <EmptyState icon={SearchX} title="The list ends before this page" />;
  if (isFiltered) return <EmptyState icon={SearchX} title="Nothing matches" />;
  return (
    <EmptyState icon={ShieldCheck} title="No protected addresses yet">
      One appears here when a host joins or an operator signs in.
    </EmptyState>
  );
}
