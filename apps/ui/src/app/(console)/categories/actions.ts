'use server';

import { unwrap, type Schemas } from '@irdb/client';
import { attempt } from '@/bff/attempt';
import { FormValues } from '@/bff/form-values';
import type { ActionResult } from '@/bff/action-result';

function categoryOf(form: FormData): Schemas['NewCategory'] {
  const values = new FormValues(form);
  return {
    slug: values.text('slug'),
    description: values.text('description'),
    weight: values.number('weight'),
    half_life_seconds: Math.round(values.number('half_life_seconds') * values.number('half_life_unit')),
    penalty: values.number('penalty'),
    decrease_limit: values.number('decrease_limit'),
  };
}

export async function createCategory(form: FormData): Promise<ActionResult> {
  return attempt(
    (api) => unwrap(api.POST('/api/v1/admin/categories', { body: categoryOf(form) })),
    ({ slug }) => `Created the category ${slug}.`,
  );
}

export async function updateCategory(id: number, form: FormData): Promise<ActionResult> {
  return attempt(
    (api) =>
      unwrap(
        api.PATCH('/api/v1/admin/categories/{id}', { params: { path: { id } }, body: categoryOf(form) }),
      ),
    ({ slug }) => `Saved the category ${slug}.`,
  );
}

export async function deleteCategory(id: number): Promise<ActionResult> {
  return attempt(
    (api) => unwrap(api.DELETE('/api/v1/admin/categories/{id}', { params: { path: { id } } })),
    'Deleted the category.',
  );
}

export async function setRecovery(form: FormData): Promise<ActionResult> {
  const values = new FormValues(form);
  const body = {
    points: values.number('points'),
    interval_seconds: Math.round(values.number('interval_seconds') * values.number('interval_unit')),
  };
  const result = await attempt(
    (api) => unwrap(api.PUT('/api/v1/admin/recovery', { body })),
    'Saved the rate of recovery.',
  );
  if (result.ok || !result.details.interval_seconds) return result;
  // The API's limits are in seconds, whichever unit was chosen.
  return { ...result, details: { ...result.details, interval_seconds: 'must be from a second to a year' } };
}
