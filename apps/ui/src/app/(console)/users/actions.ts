'use server';

import { unwrap, type Schemas } from '@irdb/client';
import type { Role } from '@/auth/roles';
import { attempt } from '@/bff/attempt';
import { FormValues } from '@/bff/form-values';
import type { ActionResult } from '@/bff/action-result';

function profileOf(values: FormValues): { display_name: string; role: Role } {
  return { display_name: values.text('display_name'), role: values.text('role') as Role };
}

function change(id: number, body: Schemas['UserPatch'], verb: string): Promise<ActionResult> {
  return attempt(
    (api) => unwrap(api.PATCH('/api/v1/admin/users/{id}', { params: { path: { id } }, body })),
    ({ username }) => `${verb} the user ${username}.`,
  );
}

export async function createUser(form: FormData): Promise<ActionResult> {
  const values = new FormValues(form);
  const body = { ...profileOf(values), username: values.text('username'), password: values.raw('password') };
  return attempt(
    (api) => unwrap(api.POST('/api/v1/admin/users', { body })),
    ({ username }) => `Created the user ${username}.`,
  );
}

export async function updateUser(id: number, form: FormData): Promise<ActionResult> {
  const values = new FormValues(form);
  return change(id, { ...profileOf(values), password: values.raw('password') || undefined }, 'Saved');
}

export async function setDisabled(id: number, disabled: boolean): Promise<ActionResult> {
  return change(id, { disabled }, disabled ? 'Disabled' : 'Enabled');
}

export async function deleteUser(id: number): Promise<ActionResult> {
  return attempt(
    (api) => unwrap(api.DELETE('/api/v1/admin/users/{id}', { params: { path: { id } } })),
    'Deleted the user.',
  );
}
