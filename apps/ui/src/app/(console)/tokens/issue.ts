import 'server-only';
import { unwrap, type IrdbClient, type Schemas } from '@irdb/client';
import { attempt } from '@/bff/attempt';
import type { ActionResult } from '@/bff/action-result';
import { settings } from '@/settings/settings';
import { snippetsFor, type Snippet } from './snippets';

export type OwnerKind = 'reporter' | 'consumer';

export interface Issued {
  readonly token: string;
  readonly snippets: readonly Snippet[];
}

/** Loads the page again with no toast, since the dialog shows the result. */
export const SILENTLY = '';

/** The API as reporters and firewalls reach it. */
export function publicUrl(): string {
  return settings().IRDB_PUBLIC_URL ?? settings().IRDB_URL;
}

export function ownedBy(kind: OwnerKind, id: number): Schemas['NewToken'] {
  return kind === 'reporter' ? { kind, reporter_id: id } : { kind, consumer_id: id };
}

export function issue(body: Schemas['NewToken']): Promise<ActionResult<Issued>> {
  return attempt(async (api) => {
    // This comes first, because a failure after the next call would lose the only copy of the token.
    const login = body.kind === 'reporter' ? await reporterName(api, body.reporter_id) : undefined;
    const { kind, token } = await unwrap(api.POST('/api/v1/admin/tokens', { body }));
    return { token, snippets: snippetsFor(kind, { url: publicUrl(), token, login }) };
  }, SILENTLY);
}

/** Undefined if there is no such reporter, which the request for the token then says beside the right field. */
async function reporterName(api: IrdbClient, id: number): Promise<string | undefined> {
  return (await api.GET('/api/v1/admin/reporters/{id}', { params: { path: { id } } })).data?.name;
}

/** Creates a reporter or a consumer, then its first token. If only that fails, the refusal says so. */
export async function createWithToken(
  kind: OwnerKind,
  create: (api: IrdbClient) => Promise<{ id: number }>,
): Promise<ActionResult<Issued>> {
  const owner = await attempt(create, SILENTLY);
  if (!owner.ok) return owner;
  const issued = await issue(ownedBy(kind, owner.data.id));
  if (issued.ok) return issued;
  const message = `The ${kind} was created, but its token was not. Use "New token" in its row. ${issued.message ?? ''}`;
  return { ...issued, message };
}
