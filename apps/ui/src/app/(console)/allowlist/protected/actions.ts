'use server';

import { unwrap } from '@irdb/client';
import type { ActionResult } from '@/bff/action-result';
import { attempt } from '@/bff/attempt';

export async function setProtection(enabled: boolean): Promise<ActionResult> {
  return attempt(
    (api) => unwrap(api.PUT('/api/v1/admin/protection', { body: { enabled } })),
    enabled ? 'Protection is on.' : 'Protection is off. You can switch it on under Allowlist.',
  );
}

export async function removeProtectedAddress(id: number): Promise<ActionResult> {
  return attempt(
    (api) => unwrap(api.DELETE('/api/v1/admin/protected-addresses/{id}', { params: { path: { id } } })),
    'Removed the protected address.',
  );
}

export async function restoreProtectedAddress(id: number): Promise<ActionResult> {
  return attempt(
    (api) => unwrap(api.POST('/api/v1/admin/protected-addresses/{id}/restore', { params: { path: { id } } })),
    ({ cidr }) => `Restored ${cidr}.`,
  );
}
