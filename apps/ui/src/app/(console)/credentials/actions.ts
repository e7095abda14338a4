'use server';

import { unwrap, type Schemas } from '@irdb/client';
import { attempt } from '@/bff/attempt';
import { FormValues } from '@/bff/form-values';
import type { ActionResult } from '@/bff/action-result';
import { publicUrl, SILENTLY, type Issued } from '../tokens/issue';
import { examplesFor } from './examples';

function accessOf(values: FormValues): Required<Schemas['CompatCredentialPatch']> {
  return { reporter_id: values.number('reporter_id'), read_only: values.isChecked('read_only') };
}

export async function createCredential(form: FormData): Promise<ActionResult<Issued>> {
  const values = new FormValues(form);
  const body = {
    scheme: values.text('scheme') as Schemas['CompatCredential']['scheme'],
    name: values.text('name'),
    secret: values.raw('secret') || undefined,
    ...accessOf(values),
  };
  return attempt(async (api) => {
    const created = await unwrap(api.POST('/api/v1/admin/compat-credentials', { body }));
    return { token: created.secret, snippets: examplesFor(created, publicUrl()) };
  }, SILENTLY);
}

export async function updateCredential(id: number, form: FormData): Promise<ActionResult> {
  const body = accessOf(new FormValues(form));
  return attempt(
    (api) => unwrap(api.PATCH('/api/v1/admin/compat-credentials/{id}', { params: { path: { id } }, body })),
    ({ name }) => `Saved the credential ${name}.`,
  );
}

export async function deleteCredential(id: number): Promise<ActionResult> {
  return attempt(
    (api) => unwrap(api.DELETE('/api/v1/admin/compat-credentials/{id}', { params: { path: { id } } })),
    'Deleted the credential.',
  );
}
