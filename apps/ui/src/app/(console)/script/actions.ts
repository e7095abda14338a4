'use server';

import { unwrap, type Schemas } from '@irdb/client';
import { attempt } from '@/bff/attempt';
import type { ActionResult } from '@/bff/action-result';

export async function saveScript(body: Schemas['NewScoringScript']): Promise<ActionResult> {
  return attempt(
    (api) => unwrap(api.PUT('/api/v1/admin/scoring-script', { body })),
    ({ version }) => `Saved the script as version ${version}.`,
  );
}

export async function tryScript(
  body: Schemas['NewScriptTrial'],
): Promise<ActionResult<Schemas['ScriptTrial']>> {
  return attempt((api) => unwrap(api.POST('/api/v1/admin/scoring-script/trial', { body })));
}
