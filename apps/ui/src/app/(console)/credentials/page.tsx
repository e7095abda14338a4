import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { load, loadAll } from '@/bff/load';
import { api } from '@/bff/session';
import { Card } from '@/components/card';
import { plural } from '@/components/format';
import { Notice } from '@/components/notice';
import { PageHeader } from '@/components/page-header';
import { Pagination } from '@/components/pagination';
import { pageOf, readQuery, type SearchParams } from '@/request/query';
import { TokenDialog } from '../tokens/token-dialog';
import { createCredential } from './actions';
import { CredentialFields } from './credential-fields';
import { CredentialTable } from './credential-table';

export const metadata: Metadata = { title: 'Credentials' };

export default async function CredentialsPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const [client, query] = await Promise.all([api(), readQuery(searchParams)]);
  const [credentials, known] = await Promise.all([
    load(client.GET('/api/v1/admin/compat-credentials', { params: { query: { page: pageOf(query) } } })),
    loadAll((params) => client.GET('/api/v1/admin/reporters', { params })),
  ]);
  const reporters = known.map(({ id, name }) => ({ value: id, label: name }));
  const unusable = credentials.items.filter(({ usable }) => !usable).length;
  return (
    <>
      <PageHeader
        title="Credentials"
        description="API keys and Hawk credentials for clients of iprepd and Tigerblood. They work on those routes and nowhere else. A CrowdSec bouncer takes a consumer's token instead, and a log processor a reporter's."
      >
        <TokenDialog
          trigger={{ children: 'New credential', variant: 'primary' }}
          title="New credential"
          noun="secret"
          action={createCredential}
        >
          <CredentialFields reporters={reporters} />
        </TokenDialog>
      </PageHeader>
      {unusable > 0 && (
        <Notice tone="danger">
          <p className="font-semibold">
            {plural(unusable, 'Hawk credential is', 'Hawk credentials are')} unusable, so clients are being
            refused.
          </p>
          <p>
            ENCRYPTION_KEY is not the one that the secret was stored under. Start IRDB with that key again, or
            delete the credential and create it anew with the id and secret that its clients have.
          </p>
        </Notice>
      )}
      <Card isFlush>
        <CredentialTable credentials={credentials.items} reporters={reporters} />
        <Pagination page={credentials} path="/credentials" query={query} />
      </Card>
    </>
  );
}
