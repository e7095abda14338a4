'use server';

import { unwrap, type Schemas } from '@irdb/client';
import { attempt } from '@/bff/attempt';
import { FormValues } from '@/bff/form-values';
import type { ActionResult } from '@/bff/action-result';
import { asSentence, plural } from '@/components/format';

/** What the new feed's form offers as its `kind`. */
export type FeedKind = Schemas['Feed']['target'] | 'aws';

function feedOf(values: FormValues): Schemas['NewFeed'] {
  return {
    name: values.text('name'),
    url: values.optionalText('url'),
    description: values.text('description'),
    interval_seconds: values.number('interval_seconds'),
  };
}

export async function createFeed(form: FormData): Promise<ActionResult> {
  const values = new FormValues(form);
  const kind = values.text('kind') as FeedKind;
  const body = {
    ...feedOf(values),
    ...(kind === 'aws' ? { preset: kind } : { target: kind }),
    enabled: values.isChecked('enabled'),
  };
  return attempt(
    (api) => unwrap(api.POST('/api/v1/admin/feeds', { body })),
    ({ name }) => `Added the feed ${name}. It has not been fetched yet.`,
  );
}

export async function updateFeed(id: number, form: FormData): Promise<ActionResult> {
  return patch(id, feedOf(new FormValues(form)), 'Saved');
}

export async function setFeedEnabled(id: number, enabled: boolean): Promise<ActionResult> {
  return patch(id, { enabled }, enabled ? 'Enabled' : 'Disabled');
}

export async function refreshFeed(id: number, force: boolean): Promise<ActionResult> {
  const result = await attempt(
    (api) =>
      unwrap(api.POST('/api/v1/admin/feeds/{id}/refresh', { params: { path: { id }, query: { force } } })),
    ({ name, entries }) => `Refreshed ${name}: ${plural(entries, 'entry', 'entries')}.`,
  );
  // A failed fetch is a 200 too, and a disabled feed's `status` doesn't show it.
  if (!result.ok || result.data.last_error === null) return result;
  const { name, last_error: cause } = result.data;
  return { ok: false, details: {}, message: `Could not refresh ${name}. ${asSentence(cause)}` };
}

export async function deleteFeed(id: number): Promise<ActionResult> {
  return attempt(
    (api) => unwrap(api.DELETE('/api/v1/admin/feeds/{id}', { params: { path: { id } } })),
    'Deleted the feed.',
  );
}

function patch(id: number, body: Schemas['FeedPatch'], verb: string): Promise<ActionResult> {
  return attempt(
    (api) => unwrap(api.PATCH('/api/v1/admin/feeds/{id}', { params: { path: { id } }, body })),
    ({ name }) => `${verb} the feed ${name}.`,
  );
}
