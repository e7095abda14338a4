'use server';

import { unwrap, type Schemas } from '@irdb/client';
import { attempt } from '@/bff/attempt';
import { FormValues } from '@/bff/form-values';
import type { ActionResult } from '@/bff/action-result';
import { createWithToken, type Issued } from '../tokens/issue';

function consumerOf(form: FormData): Schemas['NewConsumer'] {
  const values = new FormValues(form);
  return {
    name: values.text('name'),
    description: values.text('description'),
    policy_id: values.number('policy_id'),
    quiet_after_seconds: values.nullableNumber('quiet_after_seconds'),
  };
}

export async function createConsumer(form: FormData): Promise<ActionResult<Issued>> {
  return createWithToken('consumer', (api) =>
    unwrap(api.POST('/api/v1/admin/consumers', { body: consumerOf(form) })),
  );
}

export async function updateConsumer(id: number, form: FormData): Promise<ActionResult> {
  return attempt(
    (api) =>
      unwrap(api.PATCH('/api/v1/admin/consumers/{id}', { params: { path: { id } }, body: consumerOf(form) })),
    ({ name }) => `Saved the consumer ${name}.`,
  );
}

export async function deleteConsumer(id: number): Promise<ActionResult> {
  return attempt(
    (api) => unwrap(api.DELETE('/api/v1/admin/consumers/{id}', { params: { path: { id } } })),
    'Deleted the consumer.',
  );
}
