import { createClient, unwrap } from '@irdb/client';
import type { Target } from '@irdb/harness/requests';

/** A code with which that many hosts can join, under the default policy. */
export async function createCode({ url, credentials }: Target, uses: number): Promise<string> {
  const admin = createClient({ url, token: credentials.adminToken });
  return (await unwrap(admin.POST('/api/v1/admin/host-codes', { body: { uses } }))).code;
}
