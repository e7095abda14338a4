'use server';

import { unwrap, type Schemas } from '@irdb/client';
import { attempt } from '@/bff/attempt';
import { FormValues } from '@/bff/form-values';
import type { ActionResult } from '@/bff/action-result';
import { utcTime } from '@/request/utc-time';
import { createWithToken, type Issued } from '../tokens/issue';

function reporterOf(form: FormData): Schemas['NewReporter'] {
  const values = new FormValues(form);
  return {
    name: values.text('name'),
    description: values.text('description'),
    trust: values.number('trust'),
    max_new_subjects_per_day: values.nullableNumber('max_new_subjects_per_day'),
    quiet_after_seconds: values.nullableNumber('quiet_after_seconds'),
  };
}

export async function createReporter(form: FormData): Promise<ActionResult<Issued>> {
  return createWithToken('reporter', (api) =>
    unwrap(api.POST('/api/v1/admin/reporters', { body: reporterOf(form) })),
  );
}

export async function updateReporter(id: number, form: FormData): Promise<ActionResult> {
  return attempt(
    (api) =>
      unwrap(api.PATCH('/api/v1/admin/reporters/{id}', { params: { path: { id } }, body: reporterOf(form) })),
    ({ name }) => `Saved the reporter ${name}.`,
  );
}

export async function retractReports(
  id: number,
  form: FormData,
): Promise<ActionResult<Schemas['Retraction']>> {
  const values = new FormValues(form);
  // A time that was left empty must be refused, not taken to mean all reports.
  const body = values.text('extent') === 'all' ? {} : { since: utcTime(values.text('since')) };
  return attempt((api) =>
    unwrap(api.POST('/api/v1/admin/reporters/{id}/retract', { params: { path: { id } }, body })),
  );
}

export async function deleteReporter(id: number): Promise<ActionResult> {
  return attempt(
    (api) => unwrap(api.DELETE('/api/v1/admin/reporters/{id}', { params: { path: { id } } })),
    'Deleted the reporter.',
  );
}
