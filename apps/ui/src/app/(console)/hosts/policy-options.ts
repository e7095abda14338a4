import type { IrdbClient } from '@irdb/client';
import { loadAll } from '@/bff/load';
import type { Option } from '@/components/field';

export async function loadPolicyOptions(client: IrdbClient): Promise<Option[]> {
  const policies = await loadAll((params) => client.GET('/api/v1/admin/policies', { params }));
  return policies.map(({ id, name }) => ({ value: id, label: name }));
}
