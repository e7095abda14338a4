'use server';

import { unwrap, type Schemas } from '@irdb/client';
import type { Role } from '@/auth/roles';
import { attempt } from '@/bff/attempt';
import { FormValues } from '@/bff/form-values';
import type { ActionResult } from '@/bff/action-result';
import { issue, ownedBy, type Issued, type OwnerKind } from './issue';

function detailsOf(values: FormValues): Schemas['TokenPatch'] {
  return { description: values.text('description'), expires_at: values.expiry('expires_at') };
}

export async function createToken(form: FormData): Promise<ActionResult<Issued>> {
  const values = new FormValues(form);
  const kind = values.text('kind') as Schemas['NewToken']['kind'];
  if (kind !== 'admin') return createTokenFor(kind, values.number(`${kind}_id`), form);
  return issue({ kind, role: values.text('role') as Role, ...detailsOf(values) });
}

export async function createTokenFor(
  kind: OwnerKind,
  id: number,
  form: FormData,
): Promise<ActionResult<Issued>> {
  return issue({ ...ownedBy(kind, id), ...detailsOf(new FormValues(form)) });
}

export async function revokeToken(id: number): Promise<ActionResult> {
  return attempt(
    (api) => unwrap(api.DELETE('/api/v1/admin/tokens/{id}', { params: { path: { id } } })),
    'Revoked the token.',
  );
}
