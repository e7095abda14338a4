import type { ReactNode } from 'react';
import { can } from '@/auth/roles';
import { load } from '@/bff/load';
import { api, currentUser } from '@/bff/session';
import { ActionButton } from '@/components/action-button';
import { ButtonLink } from '@/components/button';
import { Card } from '@/components/card';
import { setProtection } from './actions';
import { describeOffer, PROTECTED_PATH } from './words';

/** Asks the admins of an upgraded installation, until one of them has decided either way. */
export async function ProtectionOffer(): Promise<ReactNode> {
  const [client, { role }] = await Promise.all([api(), currentUser()]);
  if (!can(role, 'admin')) return null;
  const protection = await load(client.GET('/api/v1/admin/protection'));
  if (protection.decided) return null;
  return (
    <Card title="Protect your own addresses?">
      <div className="max-w-3xl space-y-2">
        <p>
          At present, any reporter or feed can list your hosts, your proxies and the places where operators
          sign in. With protection on, only a manual block can.
        </p>
        <p className="font-medium">{describeOffer(protection)}</p>
      </div>
      <div className="mt-4 flex flex-wrap gap-2">
        <ActionButton variant="primary" action={setProtection.bind(null, true)}>
          Switch on
        </ActionButton>
        <ButtonLink href={PROTECTED_PATH}>See the addresses</ButtonLink>
        <ActionButton variant="quiet" action={setProtection.bind(null, false)}>
          Leave it off
        </ActionButton>
      </div>
    </Card>
  );
}
