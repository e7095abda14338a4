'use server';

import { unwrap, type Schemas } from '@irdb/client';
import { attempt } from '@/bff/attempt';
import type { ActionResult } from '@/bff/action-result';
import { policyOf } from './policy-values';

/** With no `id`, the form is that of a new policy. */
export async function previewPolicy(
  id: number | undefined,
  form: FormData,
): Promise<ActionResult<Schemas['Preview']>> {
  const body = policyOf(form);
  return attempt((api) =>
    unwrap(
      id === undefined
        ? api.POST('/api/v1/admin/policies/preview', { body })
        : api.POST('/api/v1/admin/policies/{id}/preview', { params: { path: { id } }, body }),
    ),
  );
}

export async function savePolicy(id: number | undefined, form: FormData): Promise<ActionResult> {
  const body = policyOf(form);
  return attempt(
    (api) =>
      unwrap(
        id === undefined
          ? api.POST('/api/v1/admin/policies', { body })
          : api.PATCH('/api/v1/admin/policies/{id}', { params: { path: { id } }, body }),
      ),
    ({ name }) => `Saved the policy ${name}.`,
  );
}

export async function deletePolicy(id: number): Promise<ActionResult> {
  return attempt(
    (api) => unwrap(api.DELETE('/api/v1/admin/policies/{id}', { params: { path: { id } } })),
    'Deleted the policy.',
  );
}
