import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { can } from '@/auth/roles';
import { api, currentUser } from '@/bff/session';
import { PageError } from '@/components/page-error';
import { PageHeader } from '@/components/page-header';
import { loadChoices } from '../choices';
import { PolicyEditor } from '../policy-editor';
import { PolicyFields } from '../policy-fields';

export const metadata: Metadata = { title: 'New policy' };

export default async function NewPolicyPage(): Promise<ReactNode> {
  const [client, { role }] = await Promise.all([api(), currentUser()]);
  if (!can(role, 'admin')) return <PageError error={{ name: 'Forbidden', message: '', digest: 'API_403' }} />;
  return (
    <>
      <PageHeader title="New policy" description="You will see the list that it gives before it is saved." />
      <PolicyEditor>
        <PolicyFields choices={await loadChoices(client)} />
      </PolicyEditor>
    </>
  );
}
