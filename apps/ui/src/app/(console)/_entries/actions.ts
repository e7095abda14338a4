'use server';

import { isTooWide, parsePrefix } from '@irdb/addresses';
import { unwrap, type IrdbClient, type Schemas } from '@irdb/client';
import { attempt } from '@/bff/attempt';
import { FormValues } from '@/bff/form-values';
import type { ActionResult } from '@/bff/action-result';
import { covers, isExpired } from './entry-state';
import { pathOf, WORDS, type List } from './lists';

/**
 * What must be acknowledged before a block comes into force. An acknowledgement is a field whose value is
 * `cidr`, so that one given for another CIDR doesn't count.
 */
export interface Risks {
  readonly cidr: string;
  readonly isTooWide?: boolean;
  /** The operator's address, if the block covers it. */
  readonly ownAddress?: string;
}

/** Its data is there only if nothing was saved, and tells what has yet to be acknowledged. */
export type Guarded = ActionResult<Risks | undefined>;

export async function createEntry(list: List, form: FormData): Promise<Guarded> {
  const values = new FormValues(form);
  const cidr = values.text('cidr');
  const body = { cidr, reason: values.text('reason'), expires_at: values.expiry('expires_at') };
  if (list !== 'blocks')
    return save((api) => unwrap(api.POST('/api/v1/admin/allowlist', { body })), added(list));

  const prefix = parsePrefix(cidr);
  const force = values.text('force') === cidr;
  const check = await attempt(async (api) =>
    unacknowledged(values, {
      cidr,
      isTooWide: prefix && isTooWide(prefix),
      ownAddress: await ownAddressIn(api, cidr),
    }),
  );
  if (!check.ok || check.data) return check;
  return save((api) => unwrap(api.POST('/api/v1/admin/blocks', { body: { ...body, force } })), added(list));
}

export async function updateEntry(list: List, id: number, form: FormData): Promise<Guarded> {
  const values = new FormValues(form);
  const params = { path: { id } };
  const body = { reason: values.text('reason'), expires_at: values.expiry('expires_at') };
  if (list === 'blocks' && body.expires_at !== undefined) {
    // Renewing an expired block can lock someone out just as a new one can.
    const check = await attempt(async (api) => {
      const block = await unwrap(api.GET('/api/v1/admin/blocks/{id}', { params }));
      if (!isExpired(block)) return undefined;
      return unacknowledged(values, { cidr: block.cidr, ownAddress: await ownAddressIn(api, block.cidr) });
    });
    if (!check.ok || check.data) return check;
  }
  return save(
    (api) => unwrap(api.PATCH(`${pathOf(list)}/{id}`, { params, body })),
    ({ cidr }) => `Saved ${cidr}.`,
  );
}

export async function removeEntry(list: List, id: number): Promise<ActionResult> {
  return attempt(
    (api) => unwrap(api.DELETE(`${pathOf(list)}/{id}`, { params: { path: { id } } })),
    'Removed the entry.',
  );
}

async function ownAddressIn(api: IrdbClient, cidr: string): Promise<string | undefined> {
  const { source_ip: address } = await unwrap(api.GET('/api/v1/admin/me'));
  return address !== null && covers(cidr, address) ? address : undefined;
}

function unacknowledged(values: FormValues, risks: Risks): Risks | undefined {
  const lacks = (field: string): boolean => values.text(field) !== risks.cidr;
  return (risks.isTooWide && lacks('force')) || (risks.ownAddress && lacks('own_address'))
    ? risks
    : undefined;
}

async function save<T>(work: (api: IrdbClient) => Promise<T>, done: (data: T) => string): Promise<Guarded> {
  const result = await attempt(work, done);
  return result.ok ? { ...result, data: undefined } : result;
}

function added(list: List): (entry: Schemas['CreatedEntry']) => string {
  return ({ cidr, normalized_from: given }) =>
    `${WORDS[list].added} ${cidr}${given ? `, normalised from ${given}` : ''}.`;
}
