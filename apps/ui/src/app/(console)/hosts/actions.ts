'use server';

import { unwrap, type Schemas } from '@irdb/client';
import type { ActionResult } from '@/bff/action-result';
import { attempt } from '@/bff/attempt';
import { FormValues } from '@/bff/form-values';
import { retractReports } from '../reporters/actions';
import { describeRetraction } from '../reporters/retraction';
import { SILENTLY } from '../tokens/issue';
import type { Host, Mode } from './host';

export async function createCode(form: FormData): Promise<ActionResult<Schemas['IssuedHostCode']>> {
  const values = new FormValues(form);
  const body = {
    policy_id: values.number('policy_id'),
    mode: values.text('mode') as Mode,
    uses: values.number('uses'),
    expires_at: values.expiry('expires_at') ?? undefined,
    url: values.text('url'),
  };
  return attempt((api) => unwrap(api.POST('/api/v1/admin/host-codes', { body })), SILENTLY);
}

export type Joiner = Pick<Host, 'id' | 'name'>;

/** Newest first. Only the audit log knows which code a host used. */
export async function joinedWith(
  code: Pick<Schemas['HostCode'], 'id' | 'created_at'>,
): Promise<ActionResult<Joiner[]>> {
  return attempt(async (api) => {
    const query = { action: 'host.joined', from: code.created_at, page_size: 200 };
    const { items } = await unwrap(api.GET('/api/v1/admin/audit', { params: { query } }));
    return items
      .filter(({ after }) => after?.host_code_id === code.id)
      .map(({ entity_id, after }) => ({ id: Number(entity_id), name: String(after?.name) }));
  });
}

export async function withdrawCode(id: number): Promise<ActionResult> {
  return attempt(
    (api) => unwrap(api.DELETE('/api/v1/admin/host-codes/{id}', { params: { path: { id } } })),
    'Withdrew the code.',
  );
}

export async function updateHost(id: number, form: FormData): Promise<ActionResult> {
  const values = new FormValues(form);
  const body = {
    name: values.text('name'),
    mode: values.text('mode') as Mode,
    policy_id: values.number('policy_id'),
  };
  return attempt(
    (api) => unwrap(api.PATCH('/api/v1/admin/hosts/{id}', { params: { path: { id } }, body })),
    ({ name }) => `Saved the host ${name}.`,
  );
}

/**
 * The tokens go first, so that no report arrives after the retraction. The page is not loaded again, since it is
 * that of the host.
 */
export async function removeHost(
  { id, name, reporter_id }: Pick<Host, 'id' | 'name' | 'reporter_id'>,
  form: FormData,
): Promise<ActionResult> {
  const removal = await attempt((api) =>
    unwrap(api.DELETE('/api/v1/admin/hosts/{id}', { params: { path: { id } } })),
  );
  if (!removal.ok) return removal;
  const removed = `Removed the host ${name}.`;
  if (!new FormValues(form).isChecked('retract')) return { ...removal, message: removed };
  const retraction = await retractReports(reporter_id, form);
  if (retraction.ok) return { ...retraction, message: `${removed} ${describeRetraction(retraction.data)}` };
  const message = `The host was removed, but its reports were not retracted. Use "Retract" in its row under Reporters. ${retraction.message ?? ''}`;
  return { ...retraction, message };
}
