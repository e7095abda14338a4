'use server';

import { unwrap } from '@irdb/client';
import { attempt } from '@/bff/attempt';
import type { ActionResult } from '@/bff/action-result';

export async function banEmail(email: string): Promise<ActionResult> {
  return attempt(
    (api) => unwrap(api.POST('/api/v1/admin/emails/{email}/ban', { params: { path: { email } } })),
    `Banned ${email}. Its reputation is 0.`,
  );
}

export async function unbanEmail(email: string): Promise<ActionResult> {
  return attempt(
    (api) => unwrap(api.POST('/api/v1/admin/emails/{email}/unban', { params: { path: { email } } })),
    `Unbanned ${email}. Its reputation is 100.`,
  );
}
